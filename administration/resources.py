"""django-import-export resources that read real spreadsheets, plan first, and write by actions."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any, ClassVar

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils import translation
from django.utils.functional import Promise
from django.utils.translation import gettext as _
from import_export.resources import ModelResource
from tablib import Dataset

from accounts.models import User
from descriptions.actions.recovery import long_change_set
from exchange.sheets import Faulty, Header, Row, UnreadableFile, find_header, open_workbook
from history.models import Action, ChangeSet
from tables.folding import key_of

MOST_ROWS = 50_000
Text = str | Promise


def in_any_language(names: Iterable[tuple[Text, str]]) -> dict[str, str]:
    """From (translatable name, meaning) pairs, what each name means, by its key."""
    names, meanings = list(names), {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            for name, meaning in names:
                meanings[key_of(str(name))] = meaning
    return meanings


@dataclass
class Plan:
    """What importing a file would do. With any error it does nothing."""

    notes: list[str] = field(default_factory=list)
    errors: list[tuple[int | None, str]] = field(default_factory=list)
    writes: list[tuple[int, Any]] = field(default_factory=list)
    created: int = 0
    updated: int = 0
    unchanged: int = 0

    @property
    def is_ready(self) -> bool:
        return bool(self.created or self.updated) and not self.errors


class SheetResource(ModelResource):  # type: ignore[misc]
    """A subclass names its columns, and says how to find, fill and store a row's object."""

    headings: ClassVar[dict[str, Text]]
    other_headings: ClassVar[dict[str, Text]] = {}
    action: ClassVar[Action]
    most_writes_without_a_job: ClassVar[int] = 300
    title: str
    advice: Text

    class Meta:
        import_id_fields = ()
        skip_diff = True
        store_instance = True
        use_transactions = False

    def get_export_headers(self, selected_fields: Any = None) -> list[str]:
        return [str(heading).capitalize() for heading in self.headings.values()]

    def options(self) -> dict[str, str]:
        """What `__init__` needs to make this resource again, in a job."""
        return {}

    def store(self, item: Any, by: User, within: ChangeSet) -> None:
        raise NotImplementedError

    def plan(self, path: Path) -> Plan:
        """Writes nothing. Raises UnreadableFile."""
        plan = Plan()
        numbers, dataset = self._read(path, plan)
        for number, row in zip(numbers, self.import_data(dataset).rows, strict=True):
            if row.errors:
                raise row.errors[0].error
            if row.validation_error:
                plan.errors.append((number, self._explain(row.validation_error)))
            elif row.is_skip():
                plan.unchanged += 1
            else:
                plan.writes.append((number, row.instance))
                plan.created += row.is_new()
                plan.updated += row.is_update()
        return plan

    def apply(
        self, plan: Plan, label: str, by: User, progress: Callable[[int, int], None]
    ) -> ChangeSet | None:
        """Whole or not at all."""
        with long_change_set(self.action, by, label) as changeset:
            for done, (number, item) in enumerate(plan.writes):
                progress(done, len(plan.writes))
                try:
                    self.store(item, by, changeset)
                except ValidationError as refusal:
                    raise refused_at(number, self._explain(refusal)) from refusal
        return changeset

    def before_import_row(self, row: dict[str, str], **kwargs: Any) -> None:
        if faulty := next((cell for cell in row.values() if isinstance(cell, Faulty)), None):
            raise ValidationError(faulty.reason)

    def get_or_init_instance(self, instance_loader: Any, row: dict[str, str]) -> tuple[Any, bool]:
        item = self.get_instance(instance_loader, row)
        return (item, False) if item else (self.init_instance(row), True)

    def save_instance(self, instance: Any, is_create: bool, row: Any, **kwargs: Any) -> None:
        """Importing only plans: `apply` writes."""

    def save_m2m(self, instance: Any, row: Any, **kwargs: Any) -> None:
        """There is none."""

    def _explain(self, refusal: ValidationError) -> str:
        return " ".join(
            f"{str(self.headings[name]).capitalize()}: {text}" if name in self.headings else text
            for name, errors in refusal.update_error_dict({}).items()
            for text in ValidationError(errors).messages
        )

    def _read(self, path: Path, plan: Plan) -> tuple[list[int], Dataset]:
        workbook = open_workbook(path)
        plan.notes += workbook.notes
        sheets = [sheet for sheet in workbook.sheets if not sheet.hidden and any(sheet.rows())]
        if len(sheets) > 1:
            plan.notes += [_("Only the sheet “%(name)s” is read.") % {"name": sheets[0].name}]
        rows = list(islice(sheets[0].rows(), MOST_ROWS + 2)) if sheets else []
        if len(rows) > MOST_ROWS + 1:
            message = _("The file has more than %(limit)d rows. Split it into several files.")
            raise UnreadableFile(message % {"limit": MOST_ROWS})
        header, columns = self._columns(rows)
        rows = [row for row in rows if row.number > header.number and not header.repeats(row)]
        filled = {column for row in rows for column, cell in enumerate(row.cells) if cell}
        if left := [header.name(column) for column in sorted(filled - {*columns.values()})]:
            plan.notes += [_("These columns are not read: %(names)s.") % {"names": ", ".join(left)}]
        if header.above:
            plan.notes += [_("The rows above row %(row)d are not read.") % {"row": header.number}]
        cells = ([*self._cells(row, columns)] for row in rows)
        return [row.number for row in rows], Dataset(*cells, headers=list(self.headings))

    def _cells(self, row: Row, columns: dict[str, int]) -> Iterator[str]:
        for name in self.headings:
            column = columns.get(name, len(row.cells))
            yield row.cells[column] if column < len(row.cells) else ""

    def _columns(self, rows: list[Row]) -> tuple[Header, dict[str, int]]:
        named = [*self.headings.items(), *self.other_headings.items()]
        known = in_any_language((heading, name) for name, heading in named)
        header = find_header(rows, lambda cell: key_of(cell) in known)
        columns: dict[str, int] = {}
        for column, label in enumerate(header.labels):
            if name := known.get(key_of(label)):
                columns.setdefault(name, column)
        if "name" in columns:
            return header, columns
        if rows and not columns and all(len(row.cells) == 1 for row in rows):
            return find_header(rows, bool, number=0), {"name": 0}  # a bare list
        raise UnreadableFile(
            _("No column is headed “%(name)s”. Put these headings in the first row: %(all)s.")
            % {
                "name": str(self.headings["name"]).capitalize(),
                "all": ", ".join(self.get_export_headers()),
            }
        )


def refused_at(number: int | None, cause: str) -> ValidationError:
    if number is None:
        return ValidationError(cause)
    message = _("Nothing was imported. Row %(row)d: %(cause)s")
    return ValidationError(message % {"row": number, "cause": cause})
