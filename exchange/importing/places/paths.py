"""Hierarchies written as paths (`Govern > Actes`) or as dotted codes (`1.2.3`)."""

import re
from collections.abc import Iterator, Sequence

from tables.folding import key_of

SEPARATORS = (">", "\\", "|", "/", "::", " - ", ",", ";")
_LAST_PART = re.compile(r"[./-][^./-]*$")


def steps(path: str, separator: str) -> list[str]:
    return [step for part in path.split(separator) if (step := " ".join(part.split()))]


def step_keys(path: str, separator: str) -> tuple[str, ...]:
    return tuple(map(key_of, steps(path, separator)))


def own_path_separator(values: Sequence[str]) -> str | None:
    """The separator, if each value is a row's own path: most extend another's by one step."""
    for separator in SEPARATORS:
        if sum(separator in value for value in values) * 2 < len(values):
            continue
        paths = [step_keys(value, separator) for value in values]
        known = set(paths)
        extending = sum(len(path) > 1 and path[:-1] in known for path in paths)
        if extending >= max(2, len(paths) / 2) and len(known) >= 0.9 * len(paths):
            return separator
    return None


def likeliest_separator(values: Sequence[str]) -> str:
    """For paths of chart entries. A comma or a hyphen is more often part of a name."""
    counts = {mark: sum(mark in value for value in values) for mark in SEPARATORS}
    plain = next((mark for mark in SEPARATORS[:5] if counts[mark]), None)
    return plain or next((m for m in SEPARATORS if counts[m] * 2 > len(values)), SEPARATORS[0])


def upper_codes(code: str) -> Iterator[str]:
    """The keys of the codes that a dotted code extends, the nearest first: 1.2, then 1."""
    key = key_of(code)
    while (shorter := _LAST_PART.sub("", key)) and shorter != key:
        yield (key := shorter)
