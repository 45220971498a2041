"""How the cards of a result spread over time."""

from typing import NamedTuple

from descriptions.search.census import Census

MOST_BARS = 24
_WIDTHS = (1, 2, 5, 10, 20, 25, 50, 100, 200, 500)  # years


class Period(NamedTuple):
    first: int
    last: int
    count: int  # type: ignore[assignment]


def periods_of(census: Census, days: tuple[int, int] | None) -> list[Period]:
    """A card counts in every period that its dates touch, as it would if that were chosen."""
    spans = census.spans
    if not spans:
        return []
    start, end = min(span[0] for span in spans), max(span[1] for span in spans)
    lowest, highest = (day // 10_000 for day in days) if days else (1, 9999)
    start, end = max(start, lowest), min(end, highest)
    width = next(width for width in _WIDTHS if end // width - start // width < MOST_BARS)
    counts = dict.fromkeys(range(start // width, end // width + 1), 0)
    for first, last, count in spans:
        for bar in range(max(first, start) // width, min(last, end) // width + 1):
            counts[bar] += count * census.step
    return [
        Period(max(bar * width, lowest), min(bar * width + width - 1, highest), count)
        for bar, count in counts.items()
    ]
