"""The options of an import, named as in the commands, and its report."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.exceptions import ValidationError

from api.conventions.inputs import Code, Flag, Input, Shape
from descriptions.validation.findings import Severity, quoted
from exchange import limits


@extend_schema_field({"type": "string", "format": "binary"})
class Upload(serializers.FileField):
    pass


class Texts(serializers.ListField):
    def __init__(self, help_text: str) -> None:
        child = serializers.CharField(max_length=limits.CELL_CHARACTERS)
        super().__init__(child=child, default=list, max_length=limits.COLUMNS, help_text=help_text)


class Pairs(Texts):
    """A column's name may hold an `=`, and so may a value, but an element's code never does."""

    def __init__(self, help_text: str, *, free_first: bool) -> None:
        super().__init__(help_text)
        self._cut = str.rpartition if free_first else str.partition

    def run_validation(self, *data: Any) -> dict[str, str]:
        pairs = {}
        for text in super().run_validation(*data):
            name, sign, value = self._cut(text, "=")
            if not (sign and name.strip()):
                message = _("“%(text)s” needs two parts joined by =, as in Títol=2.3.1.")
                raise ValidationError(message % {"text": quoted(text)})
            pairs[name.strip()] = value.strip()
        return pairs


class FileInput(Input):
    file = Upload(allow_empty_file=True, help_text="CSV, TSV, XLSX, XLS, ODS or EAD.")
    sheet = Texts("Import this sheet. May be repeated.")
    header_row = serializers.IntegerField(
        required=False,
        min_value=0,
        max_value=limits.ROWS,
        help_text="The row that names the columns, or 0 if none does.",
    )
    skip_errors = Flag("Import the rows that have no error.")
    dry_run = Flag("Report, and write nothing.")
    background = Flag("Run it as a job even if it is short.")


class InventoryInput(FileInput):
    fonds = Code(required=False, help_text="The fonds of rows that give none; created if new.")
    centre = Code(required=False, help_text="The centre of rows that give none.")
    map = Pairs("`COLUMN=ELEMENT`: what a column holds. May be repeated.", free_first=True)
    set = Pairs("`ELEMENT=VALUE`, for rows that give none. May be repeated.", free_first=False)
    key = Texts("A column that identifies a row's card. May be repeated.")
    mapping = Code(required=False, help_text="A saved mapping to start from; other options win.")
    add_terms = Flag("Add new values to the archive's own tables. For administrators.")


class ChartInput(FileInput):
    fonds = Code(help_text="The chart's fonds; created if new.")
    map = Pairs("`COLUMN=ROLE`: code, name, parent, level, path or ignore.", free_first=True)


class FindingShape(Shape):
    row = serializers.IntegerField(allow_null=True, help_text="As the spreadsheet numbers it.")
    element = serializers.CharField(allow_null=True)
    severity = serializers.ChoiceField([severity.value for severity in Severity])
    code = serializers.CharField()
    message = serializers.CharField()
    sheet = serializers.CharField()
    value = serializers.CharField()
    suggestions = serializers.ListField(child=serializers.CharField())


class ReportShape(Shape):
    changeset = serializers.IntegerField(allow_null=True, help_text="Null if nothing was written.")
    rows = serializers.IntegerField()
    created = serializers.IntegerField()
    updated = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    skipped = serializers.IntegerField()
    stopped = serializers.BooleanField(help_text="By an error, so that nothing was written.")
    fonds = serializers.ListField(child=serializers.CharField())
    states = serializers.DictField(child=serializers.IntegerField())
    formats = serializers.DictField(child=serializers.IntegerField())
    new_terms = serializers.DictField(child=serializers.IntegerField())
    new_entries = serializers.IntegerField()
    changes = serializers.ListField(child=serializers.DictField())
    findings = FindingShape(many=True)
