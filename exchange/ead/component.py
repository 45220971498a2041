"""What a finding aid is read into."""

from dataclasses import dataclass, field
from typing import NamedTuple

from descriptions.dates import Period


class Field(NamedTuple):
    """Text for an AIDA element, or for none. `internal` is relative to its component."""

    element: str | None
    label: str
    values: list[str]
    internal: bool = False


@dataclass(slots=True)
class Component:
    """The top level (`archdesc`) or one `c`. `parent` is the ordinal of the one that holds it.

    `date_wording` is given when `period` does not say it all, `date_problem` when someone should
    check it, and `notes` on the top level when the file itself deserves a warning.
    """

    ordinal: int
    line: int
    parent: int | None
    id: str = ""
    level: str = ""
    code: str = ""
    title: str = ""
    internal: bool = False
    has_children: bool = False
    period: Period | None = None
    date_wording: str = ""
    date_problem: str = ""
    fields: list[Field] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
