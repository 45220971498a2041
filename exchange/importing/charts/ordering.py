"""Giving siblings the order of their file, moving as few as can be."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import groupby

from classification.models import Entry
from classification.positions import between, natural


def positions_for(listed: Sequence[Entry], staying: Sequence[Entry]) -> dict[Entry, str]:
    """New positions for those `listed` under one parent. `staying` are there already."""
    there = set(staying)
    fixed = _longest_in_order([entry for entry in listed if entry in there])
    loose = [entry for entry in listed if entry not in fixed]
    if not loose:
        return {}
    by_code = [natural(entry.code) for entry in listed]
    everyone = there.union(listed)
    if (
        by_code == sorted(by_code)
        and all(entry.position == natural(entry.code) for entry in staying)
        and len({natural(entry.code) for entry in everyone}) == len(everyone)
    ):
        return {entry: natural(entry.code) for entry in loose}
    taken = sorted(entry.position for entry in there.difference(loose))
    runs = [list(run) for _fixed, run in groupby(listed, fixed.__contains__)]
    positions: dict[Entry, str] = {}
    for run, following in zip(runs, [*runs[1:], None], strict=True):
        if run[0] not in fixed:
            high = following[0].position if following else None
            lower = len(taken) if high is None else bisect_left(taken, high)
            keys = between(taken[lower - 1] if lower else "", high, len(run))
            positions |= zip(run, keys, strict=True)
    return positions


def _longest_in_order(entries: Sequence[Entry]) -> set[Entry]:
    ends: list[Entry] = []  # the last of the best run of each length
    before: dict[Entry, Entry | None] = {}
    for entry in entries:
        length = bisect_left(ends, entry.position, key=lambda end: str(end.position))
        before[entry] = ends[length - 1] if length else None
        ends[length : length + 1] = [entry]
    run, link = set(), ends[-1] if ends else None
    while link:
        run.add(link)
        link = before[link]
    return run
