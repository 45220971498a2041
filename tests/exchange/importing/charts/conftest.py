import pytest
import xlsxwriter

from accounts.models import User
from classification.models import Entry
from classification.nested_sets import misnumbered
from exchange.importing.charts import import_chart


class Charts:
    """Imports texts and sheets into the fonds F, and reads its chart back."""

    def __init__(self, folder):
        self.path, self.by = folder / "chart", User.command_line()

    def text(self, text, fonds="F", **options):
        self.path.write_text(text, encoding="utf-8")
        return self.file(self.path, fonds, **options)

    def sheets(self, sheets, **options):
        with xlsxwriter.Workbook(self.path) as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
        return self.file(self.path, **options)

    def file(self, path, fonds="F", **options):
        return import_chart(path, fonds, by=self.by, **options)

    def entries(self, fonds="F"):
        assert not list(misnumbered(Entry.objects.all()))
        return list(Entry.objects.filter(fonds__code=fonds, depth__gt=0).order_by("lft"))

    def outline(self, fonds="F"):
        """One text an entry, with a dash for each entry above it."""
        return [f"{'-' * (entry.depth - 1)}{entry}" for entry in self.entries(fonds)]

    def parents(self, fonds="F"):
        return {entry.code: entry.parent.code for entry in self.entries(fonds)}

    @staticmethod
    def findings(report):
        return [
            (one["row"], one["severity"], one["code"])
            for one in report.findings_json()
            if one["severity"] != "info"
        ]


@pytest.fixture
def charts(db, tmp_path):
    return Charts(tmp_path)
