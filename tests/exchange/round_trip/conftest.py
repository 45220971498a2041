import csv
import io
import json
from contextlib import contextmanager

import pytest
from django.db import transaction

from accounts.models import User
from classification.models import Entry
from exchange.exporting.orders import Order
from exchange.exporting.scope import Scope
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options


class Sheet:
    """An exported CSV, edited as a user would. Columns go by their code."""

    def __init__(self, path):
        self.path = path
        with path.open(encoding="utf-8-sig", newline="") as file:
            self.header, *rows = csv.reader(file)
        self.names = [name if name.startswith("aida") else name.split()[0] for name in self.header]
        self.rows = [dict(zip(self.names, row, strict=False)) for row in rows]

    def __getitem__(self, card):
        return next(row for row in self.rows if row["id"] == str(card.uuid))

    def drop(self, *names):
        kept = [pair for pair in zip(self.header, self.names, strict=True) if pair[1] not in names]
        self.header, self.names = map(list, zip(*kept, strict=True))

    def save(self, encoding="utf-8"):
        with self.path.open("w", encoding=encoding, errors="replace", newline="") as file:
            rows = ([row.get(name, "") for name in self.names] for row in self.rows)
            csv.writer(file).writerows([self.header, *rows])
        return self.path


class Trip:
    def __init__(self, folder):
        self.folder, self.by = folder, User.command_line()

    def export(self, format, scope=None, **options):
        path = self.folder / f"sheet.{format}"
        with path.open("wb") as file:
            Order(format, scope or Scope(self.by), options=options).write(file)
        return path

    def sheet(self, scope=None):
        return Sheet(self.export("csv", scope))

    def bring(self, file, by=None, **options):
        """Imports a file or a Sheet. Returns created, updated, unchanged and skipped."""
        path = file.save() if isinstance(file, Sheet) else file
        self.report = report = import_inventory(path, Options(**options), by=by or self.by)
        return report.created, report.updated, report.unchanged, report.skipped

    @property
    def findings(self):
        return [
            (one["row"], one["element"], one["code"])
            for one in self.report.findings_json()
            if one["severity"] != "info" and one["code"] != "missing"
        ]

    def contents(self):
        """The cards in order, and the chart that leads to them."""
        file = io.BytesIO()
        Order("json", Scope(self.by)).write(file)
        cards = [card | {"version": 0, "published": None} for card in json.loads(file.getvalue())]
        used = Entry.objects.get_queryset_ancestors(Entry.objects.exclude(cards=None), True)
        return cards, set(used.values_list("code", "name", "level", "withheld", "parent__code"))

    @contextmanager
    def another_archive(self):
        """What is written inside is gone afterwards."""
        with transaction.atomic():
            yield
            transaction.set_rollback(True)

    def there_and_back(self, fill, formats=("csv", "xlsx"), through=lambda path: path):
        with self.another_archive():
            fill()
            before = self.contents()
            files = [through(self.export(format)) for format in formats]
            for path in files:
                assert self.bring(path) == (0, 0, len(before[0]), 0), self.report.changes
                assert (self.report.changeset, list(self.report.findings)) == (None, [])
        for path in files:
            with self.another_archive():
                assert self.bring(path, add_terms=True) == (len(before[0]), 0, 0, 0), self.findings
                cards, chart = self.contents()
                for card, original in zip(cards, before[0], strict=True):
                    assert card == original
                assert chart == before[1]


@pytest.fixture
def trip(db, tmp_path):
    return Trip(tmp_path)
