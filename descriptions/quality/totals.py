"""The dates, extent and cards of all that hangs below a chart entry or a composite unit."""

from collections import Counter, defaultdict
from decimal import Decimal
from typing import NamedTuple
from uuid import UUID

from django.db.models import Count, OuterRef, Q, QuerySet, Subquery, Sum
from django.utils.formats import number_format

from classification.models import Entry
from descriptions.dates import AidaDate
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.quality.measures import FORMAT, METRES, PLURAL, THOUSANDTHS, extent_amounts
from descriptions.quality.models import Surveyed, Tally
from descriptions.quality.near_terms import root
from tables.folding import key_of

MOST_UNITS = 8


class Extreme(NamedTuple):
    """The first or the last date below, and the card that has it."""

    date: AidaDate
    card: UUID


class Totals(NamedTuple):
    first: Extreme | None
    last: Extreme | None
    amounts: Counter[str]

    @property
    def formats(self) -> list[tuple[str, int]]:
        counted = ((one.label, self.amounts[f"{FORMAT}{one.value}"]) for one in Format)
        return [(str(label), count) for label, count in counted if count]

    @property
    def cards(self) -> int:
        return sum(count for _label, count in self.formats)

    @property
    def extents(self) -> list[str]:
        """Metres first, then the largest sums. `1 caixa` and `2 caixes` make `3 caixes`."""
        units = defaultdict(list)
        for measure, _amount in self.amounts.most_common():
            if not measure.startswith(FORMAT):
                units[root(key_of(measure.partition(":")[2]))].append(measure)
        sums = [(sum(self.amounts[form] for form in forms), forms) for forms in units.values()]
        sums.sort(key=lambda one: (METRES not in one[1], -one[0], one[1]))
        return [_written(*one) for one in sums[:MOST_UNITS]] + ["…"] * (len(sums) > MOST_UNITS)


def below_entry(entry: Entry, centre_id: int | None = None) -> Totals:
    """From the tallies, so the work grows with the chart and not with the cards."""
    branch = entry.get_descendants(include_self=True).order_by()
    tallies = Tally.objects.filter(entry__in=branch.values("pk"))
    stating = Card.objects.filter(entry__in=branch.values("pk"), parent=None, position="")
    stating = stating.exclude(entry=entry).exclude(linear_metres=None, extents=None)
    if centre_id:
        tallies, stating = tallies.filter(centre=centre_id), stating.filter(centre=centre_id)
    covered = _covered(branch, set(stating.values_list("entry", "centre")))
    amounts: Counter[str] = Counter()
    if covered:
        for holder, centre, measure, amount in tallies.values_list(
            "entry", "centre", "measure", "amount"
        ):
            if measure.startswith(FORMAT) or centre not in covered[holder]:
                amounts[measure] += amount
    else:
        sums = tallies.values_list("measure").annotate(total=Sum("amount"))
        amounts.update({measure: int(total) for measure, total in sums})
    holding = tallies.filter(measure__startswith=FORMAT)
    return Totals(_furthest(holding, "starts"), _furthest(holding, "-ends"), amounts)


def below_unit(pk: int) -> Totals:
    tree, left, right = Card.objects.values_list("tree_id", "lft", "rght").get(pk=pk)
    inside = Card.objects.filter(tree_id=tree, lft__gt=left, lft__lt=right).order_by()
    formats = inside.values_list("format").annotate(Count("pk"))
    amounts = Counter({f"{FORMAT}{format}": count for format, count in formats})
    silent = {pk}  # the units that leave their extent to what they hold
    holders = inside.filter(format=Format.COMPOSITE, extents=None).order_by("lft")
    for holder, parent in holders.values_list("pk", "parent"):
        if parent in silent:
            silent.add(holder)
    stated = inside.values_list("parent", el.extents.name).annotate(Count("pk"))
    for parent, extents, times in stated:
        if parent in silent:
            amounts.update({m: n * times for m, n in extent_amounts(None, extents).items()})
    dated = inside.exclude(earliest=None)
    first, last = dated.order_by("earliest", "pk"), dated.order_by("-latest", "pk")
    return Totals(_extreme(first, last=False), _extreme(last, last=True), amounts)


def _covered(branch: QuerySet[Entry], stating: set[tuple[int, int]]) -> dict[int, set[int]]:
    """For each entry, the centres whose extent a card at it or above it has already stated."""
    covered: dict[int, set[int]] = defaultdict(set)
    for entry, centre in stating:
        covered[entry].add(centre)
    if covered:
        for entry, parent in branch.order_by("lft").values_list("pk", "parent"):
            covered[entry] |= covered[parent or 0]
    return covered


def _furthest(holding: QuerySet[Tally], order: str) -> Extreme | None:
    """One look into an index for each entry, however many cards it has."""
    column = order.lstrip("-")
    dated = Surveyed.objects.filter(Q(**{f"{column}__isnull": False})).order_by(order)
    own = dated.filter(entry=OuterRef("entry"), centre=OuterRef("centre"))
    days = holding.annotate(day=Subquery(own.values(column)[:1]))
    found = [row for row in days.values_list("day", "entry", "centre") if row[0]]
    if not found:
        return None
    _day, entry, centre = min(found) if order == column else max(found)
    pk = dated.filter(entry=entry, centre=centre).values("pk")[:1]
    return _extreme(Card.objects.filter(pk=Subquery(pk)), last=order != column)


def _extreme(cards: QuerySet[Card], *, last: bool) -> Extreme | None:
    for uuid, start, end in cards.values_list("uuid", el.start_date.name, el.end_date.name)[:1]:
        if date := (end or start) if last else (start or end):
            return Extreme(date, uuid)
    return None


def _written(thousandths: int, forms: list[str]) -> str:
    number = number_format(Decimal(thousandths) / THOUSANDTHS, force_grouping=True)
    plural = next((form for form in forms if form.startswith(PLURAL)), None)
    if thousandths == THOUSANDTHS or plural:
        return f"{number} {(plural or forms[0]).partition(':')[2]}"
    return f"{number} × {forms[0].partition(':')[2]}"  # no card says what its plural is
