"""Order among siblings, as text keys.

A node sorts naturally by its code or number (2 before 10) until someone places it by hand. There is
always a key between two others, so placing one node never rewrites its siblings.
"""

import re
from collections.abc import Sequence
from typing import Any

from django.db import models

from tables.fields import BytewiseField
from tables.folding import fold

_LOWEST, _HIGHEST = 0x21, 0x7E  # a key never ends in the lowest, which leaves room before it
_RUNS = re.compile(r"[0-9]+|[a-z]+")


class PositionField(BytewiseField):
    def formfield(self, *args: Any, **kwargs: Any) -> None:
        return None


def natural(text: str, serial: int = 0) -> str:
    """The key of a code or number. Those without one come last; `serial` settles ties."""
    runs = [
        f"0{chr(0x30 + len(digits := run.lstrip('0')))}{digits}" if run.isdigit() else run
        for run in _RUNS.findall(fold(text[:60]))
    ]
    return f'{"#".join(runs) or "{"}"{serial:010}'


def as_listed(serial: int) -> str:
    """The key of a node that keeps the order of its source, ahead of any added later."""
    return f'"{serial:010}'


def between(low: str, high: str | None, count: int = 1) -> list[str]:
    """`count` ascending keys above `low` ("" for the start) and below `high` (None for the end)."""
    stem, at_the_end = "", high is None
    while True:
        place = len(stem)
        floor = ord(low[place]) if place < len(low) else _LOWEST
        ceiling = ord(high[place]) if high and place < len(high) else _HIGHEST + 1
        if ceiling - floor > 1:
            stem += chr(floor + 1 if at_the_end else (floor + ceiling) // 2)
            break
        stem += chr(floor)
        if ceiling > floor:
            high = None
    return [stem] if count == 1 else [f"{stem}{serial:07}" for serial in range(count)]


def after_siblings(
    placed: Sequence[tuple[str, str]], codes: Sequence[str], *, listed: bool = False
) -> list[str]:
    """Keys for new entries among the (code, key) of those `placed`.

    They go by code, unless their siblings or their list have an order of their own: then last.
    """
    by_code = [natural(code) for code in codes]
    taken = [key for _code, key in placed]
    if (
        all(key == natural(code) for code, key in placed)
        and len({*by_code, *taken}) == len(by_code) + len(taken)
        and not (listed and by_code != sorted(by_code))
    ):
        return by_code
    return between(max(taken, default=""), None, len(codes))


def beside(siblings: "models.QuerySet[Any]", before: str | None, count: int = 1) -> list[str]:
    """Keys just ahead of the sibling whose key is `before`, or after them all."""
    earlier = siblings if before is None else siblings.filter(position__lt=before)
    low = earlier.order_by("-position").values_list("position", flat=True).first()
    return between(low or "", before, count)


def one_step(siblings: "models.QuerySet[Any]", position: str, *, up: bool) -> str | None:
    """The key just past the sibling before or after a position. None at either end."""
    keys = siblings.order_by("position").values_list("position", flat=True)
    if up:
        passed = keys.filter(position__lt=position).last()
        return beside(siblings, passed)[0] if passed else None
    ahead = list(keys.filter(position__gt=position)[:2])
    return between(ahead[0], ahead[1] if ahead[1:] else None)[0] if ahead else None
