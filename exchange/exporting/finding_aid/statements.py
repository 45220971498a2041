"""What a card says, sorted into the rows of the crosswalk."""

from collections import defaultdict
from dataclasses import dataclass

from django.utils.translation import gettext as _

from descriptions.cards import WORDING, Kept
from descriptions.dates import parse_date
from descriptions.description import Description
from descriptions.method import BY_CODE, Element, Format, State
from descriptions.method import elements as el
from exchange.exporting.authorship import Authorship
from exchange.exporting.crosswalk import CROSSWALK

_TITLES: dict[int, Element] = {Format.FONDS: el.fonds_name, Format.GROUPING: el.entry_name}
_LONG_VALUE = 70


@dataclass(slots=True)
class Statement:
    values: tuple[str, ...]
    label: str = ""  # none when the norm's own label says what it is
    element: Element | None = None
    source: Description | None = None  # the composite unit that it is inherited from
    kept: bool = False
    implied: bool = False  # another statement or a level above shows it: paper need not repeat it
    normal: str = ""  # dates in ISO 8601

    @property
    def text(self) -> str:
        if len(self.values) == 1:
            return f"\n{self.values[0]}" if self.element is el.shots else self.values[0]
        short = all(len(value) <= _LONG_VALUE and ";" not in value for value in self.values)
        if short and self.element is not el.relations:
            return "; ".join(self.values)
        return "\n" * bool(self.label) + "\n".join(f"• {value}" for value in self.values)


Statements = defaultdict[str, list[Statement]]  # by the name of the crosswalk's row


class Sorter:
    """It translates its labels once, so make one for each export."""

    def __init__(self, *, multilevel: bool, public: bool) -> None:
        self._multilevel, self._public = multilevel, public
        self._places = {
            element: (row.name, "" if element in row.says else element.label)
            for row in CROSSWALK
            for element in (*row.says, *row.adds)
        }
        self._order = {element: rank for rank, element in enumerate(self._places)}
        self._names = {element.code: element.label for element in BY_CODE.values()}
        rules = _("AIDA method, format %(number)d (%(name)s)")
        self._rules = {f.value: rules % {"number": f.value, "name": f.label} for f in Format}
        self._states = {state.value: str(state.label) for state in State}
        self._state, self._internal = _("State of the card"), _("For internal use")
        self._kept, self._wording = _("Kept aside (%(name)s)"), _("Original wording (%(name)s)")
        self._made_by = {False: _("Described by"), True: _("Imported by")}
        self._made_on = {False: _("Described on"), True: _("Imported on")}
        self._revised_by, self._revised_on = _("Revised by"), _("Last revised on")

    def sort(self, one: Description, authorship: Authorship | None) -> Statements:
        card, code = one.card, one.reference_code
        rows: Statements = defaultdict(list)
        rows["reference_code"].append(Statement((code,)))
        if dates := one.dates:
            rows["dates"].append(Statement((dates,), normal=_normal(one)))
        self._add_elements(rows, one, code)
        for kept in card.kept:
            rows["notes"].append(self._kept_aside(kept))
        if card.internal:
            rows["notes"].append(Statement((self._internal,)))
        if card.state != State.COMPLETE and not self._public:
            rows["notes"].append(Statement((self._states[card.state],), self._state))
        rows["rules"].append(Statement((self._rules[card.format],)))
        if authorship:
            self._add_authorship(rows, authorship)
        return rows

    def _add_elements(self, rows: Statements, one: Description, code: str) -> None:
        held = one.derived | one.card.values
        title, above = _TITLES.get(one.card.format), self._said_above(one)
        for element in sorted([*held, *one.inherited], key=self._order.__getitem__):
            row, label = ("title", "") if element is title else self._places[element]
            values, source = (held[element], None) if element in held else one.inherited[element]
            statement = Statement(values, label, element, source)
            if row == "reference_code":
                statement.implied = f"/{values[0]}/" in f"/{code}/"
            elif row != "title":
                statement.implied = element in above
            rows[row].append(statement)

    def _said_above(self, one: Description) -> tuple[Element, ...]:
        said: tuple[Element, ...] = (el.start_date, el.end_date)
        if self._multilevel:
            said += (el.fonds_name, el.upper_code, el.upper_name)
            if not one.subdivisions:
                said += (el.entry_name,)
        return said

    def _kept_aside(self, kept: Kept) -> Statement:
        name = self._names.get(kept.element or "") or kept.column or "?"
        label = (self._wording if kept.reason == WORDING else self._kept) % {"name": name}
        return Statement((kept.value,), label, BY_CODE.get(kept.element or ""), kept=True)

    def _add_authorship(self, rows: Statements, authorship: Authorship) -> None:
        (author, day, imported), revisions = authorship
        rows["authors"].append(Statement((author,), self._made_by[imported]))
        rows["description_dates"].append(Statement((day,), self._made_on[imported]))
        rows["authors_and_dates"].append(Statement((f"{author}, {day}",), self._made_by[imported]))
        if revisions:
            signed = tuple(f"{author}, {day}" for author, day in revisions.items())
            last = next(reversed(revisions.values()))
            rows["authors"].append(Statement(tuple(revisions), self._revised_by))
            rows["description_dates"].append(Statement((last,), self._revised_on))
            rows["authors_and_dates"].append(Statement(signed, self._revised_by))


def _normal(one: Description) -> str:
    """ISO 8601-2: `..` stands for an end that the card leaves open."""
    texts = one.card.first(el.start_date), one.card.first(el.end_date)
    start, end = (parse_date(text).iso if text else ".." for text in texts)
    return start if start == end else f"{start}/{end}"
