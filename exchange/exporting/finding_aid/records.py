"""A card as a norm has it: its statements under that norm's areas, numbers and labels."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from descriptions.description import Description
from exchange.exporting.authorship import authorships
from exchange.exporting.crosswalk import CROSSWALK
from exchange.exporting.finding_aid.statements import Sorter, Statement, Statements
from exchange.exporting.norms import Norm

LONG_PROSE = 600


class Rubric(NamedTuple):
    """An area or an element of a norm."""

    number: str
    label: str
    name: str = ""  # an element's row in the crosswalk


class Field(NamedTuple):
    rubric: Rubric
    statements: list[Statement]

    @property
    def is_long(self) -> bool:
        """Prose that reads better across the page than beside its label."""
        return len(self.statements[0].values[0]) > LONG_PROSE


class Section(NamedTuple):
    rubric: Rubric
    fields: list[Field]


class Record(NamedTuple):
    description: Description
    sections: list[Section]  # only those that say something


class Recorder:
    """In the language that is active when it is made. Implied statements are kept on request."""

    def __init__(
        self, norm: Norm, *, multilevel: bool = True, implied: bool = False, public: bool = False
    ) -> None:
        self._sorter = Sorter(multilevel=multilevel, public=public)
        self._implied, self._public = implied, public
        names = {norm.column(row): row.name for row in CROSSWALK}
        self.areas: list[tuple[Rubric, list[Rubric]]] = []
        for number, label in norm.labels.items():
            if number in names:
                self.areas[-1][1].append(Rubric(number, str(label), names[number]))
            else:
                self.areas.append((Rubric(number, str(label)), []))

    def records(self, batch: Sequence[Description]) -> Iterator[Record]:
        signed = {} if self._public else authorships([one.card.pk for one in batch])
        for one in batch:
            yield Record(one, self._sections(self._sorter.sort(one, signed.get(one.card.pk))))

    def _sections(self, rows: Statements) -> list[Section]:
        sections = []
        for area, rubrics in self.areas:
            fields = []
            for rubric in rubrics:
                statements = rows.get(rubric.name)
                if statements and not self._implied:
                    statements = [one for one in statements if not one.implied]
                if statements:
                    fields.append(Field(rubric, statements))
            if fields:
                sections.append(Section(area, fields))
        return sections
