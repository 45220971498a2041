"""Putting a batch of cards into the faults and tallies, in place of what they were before."""

import json
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from django.db import connection
from django.db.models import Count

from descriptions.description import Description
from descriptions.quality.bounds import ChartBounds, dates_of, entry_above, reach_of
from descriptions.quality.checks import Sign, signs_of
from descriptions.quality.measures import entry_amounts, fonds_amounts
from descriptions.quality.models import Dismissal, Fault, Kind, Member, Surveyed, Tally, key_for
from descriptions.surroundings import describe_each
from history.database import batches, delete_rows, insert_rows, update_rows

TAKING_TWO = (Kind.NUMBER, Kind.CONTENT)
TallyKey = tuple[int, int, int, str]  # fonds, entry, centre, measure


class Row(NamedTuple):
    """A row of Surveyed."""

    id: int
    fonds: int
    entry: int
    centre: int
    starts: int | None
    ends: int | None
    amounts: str
    faults: str

    @property
    def fault_keys(self) -> set[int]:
        return set(map(int, self.faults.split()))


class Observed(NamedTuple):
    pks: Sequence[int]  # with those that no longer exist
    rows: set[Row]
    signs: dict[int, Sign]


def observe(pks: Sequence[int]) -> Observed:
    """The slow half. It only reads, so it needs no lock."""
    return observe_described(list(describe_each(pks)))._replace(pks=pks)


def observe_described(described: Sequence[Description]) -> Observed:
    chart = ChartBounds(map(entry_above, described))
    rows, signs = set(), dict[int, Sign]()
    for one in described:
        own = {sign.key: sign for sign in signs_of(one, chart)}
        signs |= {key: sign for key, sign in own.items() if key not in signs}
        place = (one.entry.fonds_id or 0, entry_above(one), one.card.centre_id)
        starts, ends = reach_of(*dates_of(one.card)) or (None, None)
        amounts = json.dumps([fonds_amounts(one), entry_amounts(one)], separators=(",", ":"))
        rows.add(Row(one.card.pk, *place, starts, ends, amounts, " ".join(map(str, own))))
    return Observed([one.card.pk for one in described], rows, signs)


def enter(observed: Observed) -> None:
    """Call it under the write lock. Entering the same twice changes nothing."""
    stored = set(map(Row._make, Surveyed.objects.filter(pk__in=observed.pks).values_list()))
    gone, come = stored - observed.rows, sorted(observed.rows - stored)
    delete_rows(Surveyed, "id", [row.id for row in gone])
    insert_rows(Surveyed, Row._fields, come)
    was, now = ({(key, row.id) for row in rows for key in row.fault_keys} for rows in (gone, come))
    _enter_members(was - now, now - was, observed.signs)
    change = amounts_of(come)
    change.subtract(amounts_of(gone))
    _enter_tallies({key: amount for key, amount in change.items() if amount})


def _enter_members(
    leaving: set[tuple[int, int]], joining: set[tuple[int, int]], signs: dict[int, Sign]
) -> None:
    if leaving:
        with connection.cursor() as cursor:
            statement = f"DELETE FROM {Member._meta.db_table} WHERE fault = %s AND card = %s"
            cursor.executemany(statement, sorted(leaving))
    insert_rows(Member, ("fault", "card"), sorted(joining))
    change = Counter(key for key, _card in joining)
    change.subtract(key for key, _card in leaving)
    counts: dict[int, int] = {}
    kinds: dict[int, str] = {}
    for batch in batches(change):
        for key, kind, count in Fault.objects.filter(pk__in=batch).values_list(
            "pk", "kind", "count"
        ):
            counts[key], kinds[key] = count + change[key], kind
    new = [key for key, more in change.items() if more > 0 and key not in kinds]
    counts |= {key: change[key] for key in new} | dict(_sizes(new, signs))
    ended = {key for key, kind in kinds.items() if counts[key] <= (kind in TAKING_TWO)}
    begun = [key for key in new if counts[key] > (signs[key].kind in TAKING_TWO)]
    staying = kinds.keys() - ended
    allowed = dismissed_at([*staying, *begun])
    standing = {
        key: (counts[key], counts[key] <= allowed.get(key, 0)) for key in (*staying, *begun)
    }
    delete_rows(Fault, "id", ended)
    update_rows(Fault, ("count", "dismissed"), [(*standing[key], key) for key in staying])
    insert_faults([(*signs[key], *standing[key]) for key in begun])


def insert_faults(rows: Sequence[Sequence[object]]) -> None:
    """Each row is a Sign, its count and whether it is dismissed."""
    insert_rows(Fault, ("id", *Sign._fields[1:], "count", "dismissed"), rows)


def dismissed_at(keys: Collection[int]) -> dict[int, int]:
    """How many cards each of these faults had when it was dismissed, if it was."""
    found = (Dismissal.objects.filter(pk__in=batch) for batch in batches(keys))
    return {key: count for rows in found for key, count in rows.values_list("pk", "count")}


def _sizes(keys: list[int], signs: dict[int, Sign]) -> Iterator[tuple[int, int]]:
    """A likeness may have a card from before, which alone was no fault."""
    for batch in batches(key for key in keys if signs[key].kind in TAKING_TWO):
        sizes = Member.objects.filter(fault__in=batch).values_list("fault").annotate(n=Count("*"))
        yield from sizes.filter(n__gt=1)


def amounts_of(rows: Collection[Row]) -> Counter[TallyKey]:
    total: Counter[TallyKey] = Counter()
    alike = Counter((row.fonds, row.entry, row.centre, row.amounts) for row in rows)
    for (fonds, entry, centre, text), times in alike.items():
        in_fonds, in_entry = json.loads(text)
        for holder, amounts in ((0, in_fonds), (entry, in_entry if entry else {})):
            for measure, amount in amounts.items():
                total[fonds, holder, centre, measure] += amount * times
    return total


def _enter_tallies(change: dict[TallyKey, int]) -> None:
    for batch in batches(change):
        keys = {key_for(*key): key for key in batch}
        stored = dict(Tally.objects.filter(pk__in=keys).values_list("pk", "amount"))
        rows = [(pk, *key, stored.get(pk, 0) + change[key]) for pk, key in keys.items()]
        delete_rows(Tally, "id", stored)
        columns = ("id", "fonds", "entry", "centre", "measure", "amount")
        insert_rows(Tally, columns, [row for row in rows if row[-1]])
