"""Deleting a card, and the list from which deleted cards are restored."""

from collections import Counter
from typing import NamedTuple
from uuid import UUID

from django.core.paginator import Paginator
from django.db.models import BigIntegerField, Exists, OuterRef
from django.db.models.fields.json import KT
from django.db.models.functions import Cast
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role, User
from classification.models import Entry
from descriptions.actions.delete import delete_card, deleted_cards, deleted_inside, restore_card
from descriptions.actions.permissions import check_writes_in
from descriptions.cards import CardData
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.pages.frame import card_frame, find_card
from descriptions.pages.outcomes import refusal_as_message, say_done
from descriptions.pages.rows import ICONS
from descriptions.storage.images import CARD, cards_before
from descriptions.validation.findings import quoted
from history.models import Change

PAGE = 50


class Deleted(NamedTuple):
    change: Change
    card: CardData
    title: str
    icon: str
    entry: Entry | None
    inside: int
    may_restore: bool


@allow(Role.ARCHIVIST)
@require_http_methods(["GET", "HEAD", "POST"])
def delete(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    if request.method == "POST":
        one = find_card(request.user, uuid)
        with refusal_as_message(request):
            changeset = delete_card(uuid, by=request.user)
            text = _("The card “%(name)s” has been deleted.") % {"name": quoted(one.label)}
            say_done(request, text, changeset)
        if one.parent:
            return redirect("card", one.parent.card.uuid)
        return redirect("entry", one.entry.pk)
    frame = card_frame(request, uuid, "delete")
    check_writes_in(request.user, frame["card"].centre_id)
    inside = Card.objects.only("lft", "rght").get(uuid=uuid).get_descendant_count()
    return render(request, "pages/delete.html", frame | {"inside": inside})


@allow(Role.ARCHIVIST)
@require_safe
def deleted(request: SignedInRequest) -> HttpResponse:
    """Cards that went with their composite unit are counted on its line."""
    its_unit = Change.objects.filter(
        changeset=OuterRef("changeset"), kind=CARD, object_id=OuterRef("unit")
    )
    deletions = deleted_cards().alias(unit=Cast(KT("before__parent_id"), BigIntegerField()))
    page = Paginator(deletions.exclude(Exists(its_unit)), PAGE).get_page(request.GET.get("page"))
    lines = _lines(list(page), request.user)
    return render(request, "pages/deleted.html", {"page": page, "lines": lines})


def _lines(changes: list[Change], user: User) -> list[Deleted]:
    cards = cards_before(changes)
    entries = Entry.objects.select_related("fonds").in_bulk({card.entry_id for card in cards})
    tops = {change.object_id: change.object_id for change in changes}
    for held in deleted_inside(changes):
        tops[held.object_id] = tops[held.earlier["parent_id"]]
    sizes = Counter(tops.values())
    return [
        Deleted(
            change,
            card,
            _name(card, entries.get(card.entry_id)),
            ICONS[card.format],
            entries.get(card.entry_id),
            sizes[change.object_id] - 1,
            user.can_write_in(card.centre_id),
        )
        for change, card in zip(changes, cards, strict=True)
    ]


def _name(card: CardData, entry: Entry | None) -> str:
    if entry and not card.is_unit:
        return entry.name
    return card.first(el.title) or card.number or _("Untitled")


@allow(Role.ARCHIVIST)
@require_POST
def restore(request: SignedInRequest, change: int) -> HttpResponse:
    with refusal_as_message(request):
        saved = restore_card(change, by=request.user)
        say_done(request, _("The card has been restored."), saved.changeset)
        return redirect("card", saved.card.uuid)
    return redirect("deleted")
