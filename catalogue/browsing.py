"""The archive as the public walks it: the fonds, their charts, and what each level holds."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from django.db.models import QuerySet
from django.http import Http404, QueryDict
from django.shortcuts import get_object_or_404

from catalogue.plain_card import PlainCard
from classification.models import Entry, Fonds, FondsGroup
from descriptions.description import Description
from descriptions.models import Card
from descriptions.pages.rows import Row, row_of, row_of_entry, years
from descriptions.pages.runs import UNITS, Run, fill_units
from descriptions.pages.trails import chart_trails
from descriptions.publishing.rules import as_public, public_cards, public_entry_ids
from descriptions.surroundings import describe
from history.database import batches

UNITS_A_PAGE = 50


class Heading(NamedTuple):
    """A chart entry in a list, with its first public card if it has one."""

    row: Row
    card: PlainCard | None


def read_public(cards: QuerySet[Card]) -> list[Description]:
    return as_public(describe(public_cards(cards)))


def public_entry(pk: int) -> tuple[Entry, set[int]]:
    """The entry, and all those of its fonds that may be shown. Raises Http404."""
    entry: Entry = get_object_or_404(Entry.objects.select_related("fonds"), pk=pk)
    shown = public_entry_ids(entry.fonds_id)
    if entry.pk not in shown:
        raise Http404
    return entry, shown


def fonds_by_group() -> list[tuple[str, list[Heading]]]:
    """The fonds that hold something public, under the headings of the organisation chart."""
    shown = public_entry_ids()
    roots = [fonds for fonds in Fonds.roots.all() if fonds.pk in shown]
    listed = defaultdict(list)
    for fonds, heading in zip(roots, _headings(roots), strict=True):
        listed[fonds.group_id].append(heading)
    groups = FondsGroup.objects.filter(pk__in=listed).order_by("position", "pk")
    outermost = dict(FondsGroup.objects.filter(parent=None).values_list("pk", "position"))
    ordered = sorted(groups, key=lambda group: (outermost[group.tree_id], group.lft))
    named = [(group.name, listed[group.pk]) for group in ordered]
    return named + ([("", listed[None])] if None in listed else [])


def entries_in(entry: Entry, shown: Collection[int]) -> list[Heading]:
    children = Entry.objects.filter(parent=entry).order_by("lft")
    return _headings([child for child in children if child.pk in shown])


def units_in(node: str, query: QueryDict) -> Run:
    """One page of the public units that hang from an entry or a composite unit."""
    run = Run(node, UNITS, UNITS_A_PAGE).asked_in(query)
    fill_units([run], public_cards())
    return run


def trail_to(entry: Entry, units: Collection[Description] = ()) -> list[Row]:
    """From the fonds down to this entry, and on through these units."""
    return [*chart_trails([entry])[entry.pk], *map(row_of, units)]


def _headings(entries: list[Entry]) -> list[Heading]:
    cards: dict[int, Description] = {}
    for batch in batches(entry.pk for entry in entries):
        cards |= {
            one.entry.pk: one
            for one in read_public(Card.objects.describing(*batch).order_by("-pk"))
        }
    headings = []
    for entry in entries:
        row, one = row_of_entry(entry), cards.get(entry.pk)
        row.years = years(*one.span) if one else ""
        headings.append(Heading(row, PlainCard(one) if one else None))
    return headings
