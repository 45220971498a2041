import csv

import pytest

from accounts.models import User
from descriptions.as_json import card_json
from descriptions.models import Card
from descriptions.surroundings import describe_each
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options


class Importer:
    """Imports rows written as text, with `|` between cells, and reads the archive back."""

    def __init__(self, folder):
        self.folder = folder

    def __call__(self, text, *, name="inventari.csv", dry_run=False, by=None, **options):
        path = self.folder / name
        with path.open("w", encoding="utf-8", newline="") as file:
            rows = (line.strip().split("|") for line in text.strip().splitlines())
            csv.writer(file).writerows([cell.replace("¦", "|") for cell in row] for row in rows)
        return self.file(path, dry_run=dry_run, by=by, **{"fonds": "F"} | options)

    def file(self, path, *, dry_run=False, by=None, progress=lambda *_: None, **options):
        by = by or User.command_line()
        return import_inventory(path, Options(**options), by=by, dry_run=dry_run, progress=progress)

    def described(self):
        return list(describe_each(Card.objects.order_by("pk").values_list("pk", flat=True)))

    def cards(self):
        return [card_json(one) for one in self.described()]

    def column(self, code):
        return [card["elements"].get(code) for card in self.cards()]

    def kept(self):
        return [[(k["element"], k["value"]) for k in card["kept"]] for card in self.cards()]

    def tree(self):
        """What each card hangs from: a unit's title, or an entry's name."""
        return {
            one.title: one.parent.title
            if one.parent
            else one.entry.name
            if one.card.is_unit
            else one.entry.parent and one.entry.parent.name
            for one in self.described()
        }

    @staticmethod
    def counts(report):
        return report.created, report.updated, report.unchanged, report.skipped

    @staticmethod
    def found(report, *ignored):
        """The findings above info, less what is missing."""
        return [
            (one["row"], one["element"], one["code"])
            for one in report.findings_json()
            if one["severity"] != "info"
            and one["code"] not in ("missing", "format-assumed", *ignored)
        ]


@pytest.fixture
def run(db, tmp_path):
    return Importer(tmp_path)
