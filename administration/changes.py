"""A change set as an administrator reads it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from descriptions.actions.undo_items import MODELS, net_changes
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.images import CARD
from history.models import Change, ChangeSet, Image, Tracked


class Touched(NamedTuple):
    kind: str
    name: str
    what: str
    address: str = ""
    differences: tuple[tuple[str, str, str], ...] = ()  # field, before, after


def latest_changesets() -> QuerySet[ChangeSet]:
    undoings = ChangeSet.objects.filter(undoes=OuterRef("pk"))
    standing = undoings.filter(undone_by=None)  # an undoing can itself be undone
    changesets = ChangeSet.objects.select_related("user").annotate(is_undone=Exists(standing))
    return changesets.order_by("-pk")


def touched(changeset: ChangeSet, limit: int) -> list[Touched]:
    changes = net_changes(changeset.changes.order_by("pk")[:limit])[::-1]
    pks = [change.object_id for change in changes if change.kind == CARD]
    cards = Card.objects.only("uuid", el.title.name).in_bulk(pks)
    return [
        _card(change, cards.get(change.object_id)) if change.kind == CARD else _item(change)
        for change in changes
    ]


def _what(change: Change) -> str:
    if change.before is None:
        return _("Creation")
    return _("Deletion") if change.after is None else _("Correction")


def _card(change: Change, card: Card | None) -> Touched:
    kind = str(Card._meta.verbose_name)
    if card:
        return Touched(kind, str(card), _what(change), reverse("card", args=[card.uuid]))
    titles = change.before["values"].get(el.title.code, ()) if change.before else ()
    return Touched(kind, " ".join([*titles, _("(deleted)")]), _what(change))


def _item(change: Change) -> Touched:
    model = MODELS[change.kind]
    name = str(model(**(change.after or change.before or {"name": _("(deleted)")})))
    before, after = change.before, change.after
    differences = tuple(_differences(model, before, after)) if before and after else ()
    return Touched(str(model._meta.verbose_name), name, _what(change), differences=differences)


def _differences(
    model: type[Tracked], before: Image, after: Image
) -> Iterator[tuple[str, str, str]]:
    for column in model.tracked:
        field: Any = model._meta.get_field(column)
        if before[column] == after[column]:
            continue
        if column == "position":
            yield _("Order"), "", _("Placed by hand")
        elif field.editable:
            yield field.verbose_name, _shown(field, before[column]), _shown(field, after[column])


def _shown(field: Any, value: Any) -> str:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if field.is_relation and value:
        return str(field.related_model._base_manager.filter(pk=value).first() or _("(deleted)"))
    return str(dict(field.flatchoices).get(value, value) or "—")
