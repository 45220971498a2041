"""What a column can feed: an element, by its code, or one of the targets named here."""

from django.utils.translation import gettext as _

from classification.levels import GROUPING_LEVELS, Level
from descriptions.method import BY_CODE, ELEMENTS, Element
from descriptions.method import elements as el

FORMAT = "format"
ID = "id"
PARENT = "parent"
PATH = "path"
CODE = "code"  # 1.2.1, 1.3.1, 1.1.5 or 1.1.4, as the row's format has it
DATES = "dates"  # 2.4.1 and 2.4.2
MONTH, DAY = "month", "day"  # beside a column of years
VOLUME = "volume"  # 2.7.1 or 2.7.2, as the value has it
KEEP = "keep"
# The columns that only AIDA's own spreadsheets have.
OWN_KEPT, OWN_PLACE, OWN_CHECK = "aida:kept", "aida:place", "aida:check"
OWN_SPARE = "aida:more"  # the rest of a text too long for a cell
OWN_FACT = "aida:fact"
OWN = frozenset({OWN_KEPT, OWN_PLACE, OWN_CHECK, OWN_SPARE, OWN_FACT})
LEVEL_COLUMNS = {f"level:{level.value}": level for level in GROUPING_LEVELS}

DATE_TARGETS = (DATES, el.start_date.code, el.end_date.code)
# A change in any of these may put the card elsewhere.
PLACING = frozenset(
    {PARENT, PATH, CODE, *LEVEL_COLUMNS}
    | {e.code for e in (el.centre_code, el.file_number, el.fonds_code, el.fonds_name)}
    | {e.code for e in (el.entry_code, el.entry_name, el.upper_code, el.upper_name)}
)
_FILLS = {
    CODE: (el.file_number, el.document_number),
    VOLUME: (el.linear_metres, el.extents),
} | dict.fromkeys(DATE_TARGETS, (el.start_date, el.end_date))


def kept_target(column: str) -> str:
    return f"{KEEP}:{column}"


def elements_of(target: str) -> tuple[Element, ...]:
    """The elements that a target may fill."""
    return _FILLS.get(target) or ((BY_CODE[target],) if target in BY_CODE else ())


def target_choices() -> dict[str, str]:
    """Every target with its label, for the user to choose from."""
    return (
        {
            KEEP: _("Keep aside"),
            DATES: _("Start and end dates (2.4.1 and 2.4.2)"),
            MONTH: _("Month, beside a column of years"),
            DAY: _("Day, beside a column of months"),
            VOLUME: _("Volume, in metres or units (2.7)"),
            CODE: _("Code or number of the unit"),
            FORMAT: _("Format of the card (0 to 7)"),
            ID: _("Identifier of the row"),
            PARENT: _("Identifier of the row above it"),
            PATH: _("Path in the hierarchy"),
        }
        | {
            target: _("Name of its %(level)s") % {"level": Level(level).label}
            for target, level in LEVEL_COLUMNS.items()
        }
        | {element.code: str(element) for element in ELEMENTS}
        | {
            OWN_KEPT: _("From an export: kept-aside values"),
            OWN_PLACE: _("From an export: place in the chart"),
            OWN_CHECK: _("From an export: check of the row"),
            OWN_SPARE: _("From an export: rest of a long text"),
            OWN_FACT: _("From an export: only for reading"),
        }
    )
