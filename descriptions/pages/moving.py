"""Moving a unit to a place chosen by type-ahead."""

from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role, User
from classification.lookup import type_ahead
from classification.models import Entry
from descriptions.actions.move import move_card
from descriptions.actions.permissions import check_writes_in
from descriptions.cards import Place
from descriptions.description import Description
from descriptions.method import Format
from descriptions.models import Card
from descriptions.pages.frame import Context, card_frame, find_card
from descriptions.pages.outcomes import number_in, refusal_as_message, say_done
from descriptions.pages.searching import typed_text
from descriptions.pages.trails import card_hits, entry_hits
from descriptions.search.query import search
from descriptions.surroundings import describe_each

OFFERED = 6  # of each kind of place
SIFTED = 300  # search hits among which composite units are looked for


@allow(Role.ARCHIVIST)
@require_http_methods(["GET", "HEAD", "POST"])
def move(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    if request.method == "POST":
        with refusal_as_message(request):
            changeset = move_card(uuid, to=_place(request.POST.get("to", "")), by=request.user)
            say_done(request, _("The card is now in its new place."), changeset)
            return redirect("card", uuid)
    frame = card_frame(request, uuid, "move")
    check_writes_in(request.user, frame["card"].centre_id)
    if not frame["card"].is_unit:
        return redirect("card", uuid)
    return render(request, "pages/move.html", frame | _targets(request, frame["one"]))


@allow(Role.ARCHIVIST)
@require_safe
def targets(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    one = find_card(request.user, uuid)
    check_writes_in(request.user, one.card.centre_id)
    return render(request, "pages/move_targets.html", _targets(request, one))


def _place(node: str) -> Place:
    pk = number_in(node[1:]) or 0
    if node.startswith("e") and Entry.objects.filter(pk=pk).exists():
        return Place(pk)
    if node.startswith("u") and (unit := Card.objects.filter(pk=pk).only("entry").first()):
        return Place(unit.entry_id, pk)
    raise ValidationError(_("That place no longer exists. Choose another."))


def _targets(request: SignedInRequest, one: Description) -> Context:
    text = typed_text(request)
    return {
        "text": text,
        "entries": entry_hits(_entries(one, text)),
        "units": card_hits(list(describe_each(_units(one, text, request.user)))),
    }


def _entries(one: Description, text: str) -> list[Entry]:
    """Those of its own fonds first. With nothing typed, its entry and the neighbours."""
    entry = one.entry
    if text:
        found = type_ahead(text, entry.fonds_id, OFFERED + 1) + type_ahead(text, None, OFFERED * 2)
    else:
        near = Entry.objects.filter(parent__in=[entry.pk, entry.parent_id])
        found = [entry, *near.order_by("-depth", "position")[: OFFERED + 1]]
    elsewhere = [place for place in dict.fromkeys(found) if Place(place.pk) != one.card.place]
    return elsewhere[:OFFERED]


def _units(one: Description, text: str, user: User) -> list[int]:
    """Composite units that the user may write in, except where it is and what it holds."""
    card = one.card
    tree, left, right = Card.objects.values_list("tree_id", "lft", "rght").get(pk=card.pk)
    valid = Card.objects.visible_to(user).filter(format=Format.COMPOSITE)
    valid = valid.exclude(tree_id=tree, lft__range=(left, right)).exclude(pk=card.parent_id or 0)
    if not user.is_administrator:
        valid = valid.filter(centre__in=user.centre_ids)
    hits = search(text, limit=SIFTED).pks
    allowed = set(valid.filter(pk__in=hits).values_list("pk", flat=True))
    # The index knows whole words only. Half-typed ones are matched within the card's own entry.
    near = valid.filter(entry=card.entry_id, parent=None).order_by("position")
    near = near.filter(Q(file_number__istartswith=text) | Q(title__icontains=text))
    found = [*(pk for pk in hits if pk in allowed), *near.values_list("pk", flat=True)[:OFFERED]]
    return list(dict.fromkeys(found))[:OFFERED]
