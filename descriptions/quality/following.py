"""Which cards have to be looked at again after some changes in the history."""

from collections.abc import Iterator, Mapping, Sequence

from django.db.models import Exists, OuterRef, Q

from classification.models import Entry
from descriptions.method import BY_CODE, Element, Format
from descriptions.method import elements as el
from descriptions.models import Card, TermLink
from descriptions.quality.bounds import ChartBounds
from descriptions.quality.checks import GROUPING
from descriptions.quality.models import Fault, Kind, Member, Surveyed, Tally
from descriptions.storage.images import CARD
from descriptions.storage.rows import read_cards
from descriptions.storage.trees import descendants
from history.models import Change
from tables.models import Term


def cards_reached(changes: Sequence[tuple[int, str, int]]) -> Iterator[int]:
    """Given each change's key, kind and object. A card may come more than once."""
    pks = [card for _pk, kind, card in changes if kind == CARD]
    yield from pks
    # A card that is new to the survey has nothing in it that lacks a change of its own.
    known = list(Surveyed.objects.filter(pk__in=pks).values_list("pk", flat=True))
    yield from descendants(known)
    redated = set(_redated_entries(pks, [pk for pk, kind, _card in changes if kind == CARD]))
    others = [pk for pk, kind, _object in changes if kind in (Entry.kind(), Term.kind())]
    for change in Change.objects.filter(pk__in=others, before__isnull=False, after__isnull=False):
        before, after = change.earlier, change.after or {}
        if change.kind == Entry.kind():
            yield from Card.objects.describing(change.object_id).values_list("pk", flat=True)
            if before["parent_id"] != after["parent_id"]:
                redated.add(change.object_id)
        elif (before["status"] == Term.Status.PROPOSED) != (
            after["status"] == Term.Status.PROPOSED
        ):
            linked = list(
                TermLink.objects.filter(term=change.object_id).values_list("card", flat=True)
            )
            yield from linked
            yield from descendants(linked)
    yield from _straying(redated)


def tables_reached(changes: Sequence[tuple[int, str, int]]) -> set[str]:
    terms = Change.objects.filter(
        pk__in=[pk for pk, kind, _object in changes if kind == Term.kind()]
    )
    return {(change.after or change.earlier)["table"] for change in terms}


def _redated_entries(pks: list[int], changes: list[int]) -> Iterator[int]:
    """The entries whose card has come, gone or changed its dates."""
    groupings = Card.objects.filter(pk__in=pks, format__lt=Format.COMPOSITE)
    now = {
        card.pk: _dating(card.entry_id, card.centre_id, card.values)
        for card in read_cards(groupings)
    }
    earlier = Change.objects.filter(pk__in=changes).filter(
        Q(object_id__in=now) | Q(before__format__lt=Format.COMPOSITE)
    )
    for pk, image in earlier.values_list("object_id", "before"):
        values = {BY_CODE[code]: texts for code, texts in image["values"].items()} if image else {}
        was = _dating(image["entry_id"], image["centre_id"], values) if image else None
        if was != now.get(pk):
            yield from (dating[0] for dating in (was, now.get(pk)) if dating)


def _dating(
    entry: int, centre: int, values: Mapping[Element, Sequence[str]]
) -> tuple[int, int, str]:
    return entry, centre, "-".join("".join(values.get(e, ())) for e in (el.start_date, el.end_date))


def _straying(entry_ids: set[int]) -> Iterator[int]:
    """Below these entries, the cards that were outside some dates and those that may be now."""
    if not entry_ids:
        return
    chart = ChartBounds(entry_ids)
    entries = list(Entry.objects.filter(pk__in=entry_ids))
    for entry in entries:
        below = entry.get_descendants(include_self=True).order_by().values("pk")
        centres = Tally.objects.filter(entry__in=below).values_list("centre", flat=True).distinct()
        for centre in centres:
            if bounds := next(chart.upwards(entry.pk, centre), None):
                held = Surveyed.objects.filter(entry__in=below, centre=centre)
                for outside in (Q(starts__lt=bounds.earliest), Q(ends__gt=bounds.latest)):
                    yield from held.filter(outside).values_list("pk", flat=True)
        if centres:
            faults = Fault.objects.filter(
                fonds=entry.fonds_id or 0, kind=Kind.DATES, subject=GROUPING
            ).values("pk")
            here = Surveyed.objects.filter(pk=OuterRef("card"), entry__in=below)
            yield from Member.objects.filter(Exists(here), fault__in=faults).values_list(
                "card", flat=True
            )
