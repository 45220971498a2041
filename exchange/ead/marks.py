"""How AIDA marks its own finding aids, so that they come back exactly.

Each part says what it is in `encodinganalog`: `aida:` and an element's code, or a word from here.
Other systems ignore the marks, and read the same parts by their tags.
"""

from classification.levels import Level

PREFIX = "aida:"

# On a component. One that is a card says its format instead: `aida:format-7`.
FORMAT = "format-"
ENTRY = "entry"  # a chart entry with no card

# On a part of a description.
DERIVED = "derived"  # for other systems: it follows from the rest
DATES = "2.4"  # 2.4.1 and 2.4.2
CENTRE = "centre"
ABOVE = "above"  # a chart entry above the top of the finding aid
HOLDER = "holder"  # the composite unit above the top of the finding aid
SUBDIVISION = "subdivision"
KEPT = "kept"

# In `altrender`, on a part that the top of the finding aid takes from its holder.
INHERITED = "inherited"
VERSION = "version-"  # in the `altrender` of a card's `did`
ID = "aida-"  # before a card's permanent id: XML's ids cannot start with a digit

# In `otherlevel`.
ANOTHER_CENTRE = "centre"  # a further card of the entry that holds it
NO_LEVEL = "grouping"

EAD_LEVELS: dict[str, str] = {
    Level.FONDS: "fonds",
    Level.SUBFONDS: "subfonds",
    Level.SERIES: "series",
    Level.SUBSERIES: "subseries",
    Level.COMPOSITE: "file",
    Level.FILE: "file",
    Level.STORAGE_UNIT: "file",
    Level.REPORTAGE: "file",
    Level.DOCUMENT: "item",
}


def ead_level(level: str) -> str:
    """One of EAD's own levels or, where it has none, a word for `otherlevel`."""
    return EAD_LEVELS.get(level) or level.replace(" ", "-") or NO_LEVEL
