"""Reading the faults: how many each fonds has, which they are, and their cards."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.db.models import Count, QuerySet, Sum
from django.utils import timezone

from descriptions.method import BY_CODE, Element
from descriptions.method import elements as el
from descriptions.quality.models import Fault, Kind, Member, Tally

MOST_LISTED = 10_000  # the smaller ones move up as these are mended
DUPLICATES = (Kind.NUMBER, Kind.CONTENT)
DISMISSIBLE = (Kind.DATES, *DUPLICATES, Kind.EXPIRY, Kind.TERMS)
_FOLLOWING = (el.entry_name, el.upper_code, el.upper_name)  # mended along with 1.3.1


class Lack(NamedTuple):
    """The cards of a fonds that lack one element."""

    fonds: int
    element: Element
    count: int  # type: ignore[assignment]


def faults(
    kinds: Sequence[Kind], fonds_ids: Iterable[int], *, dismissed: bool = False
) -> QuerySet[Fault]:
    """In the order of their index: by fonds and kind, the largest first."""
    found = Fault.objects.filter(fonds__in=fonds_ids, kind__in=kinds, within=0)
    found = found.filter(dismissed__in=[dismissed])  # a bare boolean would miss the index
    if list(kinds) == [Kind.EXPIRY]:
        return found.filter(value__lt=str(today() + 10_001)).order_by("fonds", "value")
    return found.order_by("fonds", "kind", "-count", "pk")


def values_in(column: Fault) -> QuerySet[Fault]:
    values = Fault.objects.filter(fonds=column.fonds, kind=Kind.VALUE, within=column.pk)
    return values.filter(dismissed__in=[False]).order_by("-count", "pk")


def today() -> int:
    """As yyyymmdd. A carrier is listed from a year before it expires, to be copied in time."""
    return int(timezone.localdate().strftime("%Y%m%d"))


def lacks(fonds_ids: Sequence[int]) -> list[Lack]:
    """By fonds, and in the manual's order."""
    counts: Counter[tuple[int, str]] = Counter()
    found = faults([Kind.MISSING], fonds_ids).values_list("fonds", "subject", "count")
    for fonds, codes, count in found:
        counts.update({(fonds, code): count for code in codes.split()})
    return [
        Lack(fonds, element, counts[fonds, code])
        for fonds in fonds_ids
        for code, element in BY_CODE.items()
        if (fonds, code) in counts and element not in _FOLLOWING
    ]


def lacking(fonds_id: int, element: Element) -> list[int]:
    """The keys of the faults whose cards lack an element."""
    found = faults([Kind.MISSING], [fonds_id]).values_list("pk", "subject")
    return [pk for pk, codes in found if element.code in codes.split()]


def cards_with(*keys: int) -> "QuerySet[Member, int]":
    members = Member.objects.filter(fault__in=keys).order_by("fault", "card")
    return members.values_list("card", flat=True)


def card_counts() -> dict[int, Counter[str]]:
    """For each fonds: its cards, those in each state, and those with values kept aside."""
    counts: dict[int, Counter[str]] = defaultdict(Counter)
    sums = Tally.objects.filter(entry=0).values_list("fonds", "measure").annotate(Sum("amount"))
    for fonds, measure, amount in sums:
        counts[fonds][measure] = int(amount)
    return counts


def fault_counts(fonds_ids: Sequence[int], kind: Kind) -> Counter[int]:
    """By fonds."""
    found = faults([kind], fonds_ids).order_by().values_list("fonds").annotate(n=Count("*"))
    return Counter(dict(found))
