"""What a finding aid is read into."""

from dataclasses import dataclass, field
from typing import NamedTuple

from descriptions.cards import Kept
from descriptions.dates import Period


class Field(NamedTuple):
    """Text for an AIDA element, or for none. `internal` is relative to its component."""

    element: str | None
    label: str
    values: list[str]
    internal: bool = False


class Charted(NamedTuple):
    """A chart entry, as a finding aid of AIDA's own gives it."""

    code: str
    name: str
    level: str
    withheld: bool


@dataclass(slots=True)
class Marked:
    """What a component of AIDA's own says exactly. Elements go by their codes."""

    format: int | None  # None: it is no card
    further: bool = False  # it is another centre's card of the entry that holds it
    public: bool = False  # on the top level: the file leaves out what is internal
    internal: bool = False  # a unit for internal use, or an entry that is withheld
    version: int = 0
    centre: str = ""
    dates: str = ""
    values: dict[str, list[str]] = field(default_factory=dict)
    kept: list[Kept] = field(default_factory=list)
    subdivisions: list[tuple[int, str, str]] = field(default_factory=list)  # depth, code, name
    # Of a chart entry.
    code: str = ""
    name: str = ""
    level: str = ""
    is_fonds: bool = False
    # Of the top level, when it is not a fonds.
    above: list[Charted] = field(default_factory=list)
    holder: str = ""
    inherited: dict[str, list[str]] = field(default_factory=dict)


@dataclass(slots=True)
class Component:
    """The top level (`archdesc`) or one `c`. `parent` is the ordinal of the one that holds it.

    `date_wording` is given when `period` does not say it all, `date_problem` when someone should
    check it, and `notes` on the top level when the file itself deserves a warning. In a file of
    AIDA's own, `marked` has nearly everything, and the rest is what someone added by hand.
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
    marked: Marked | None = None
