import io

import pytest

from accounts.models import User
from descriptions.files.actions import attach
from descriptions.files.originals import receive
from descriptions.models import Card
from descriptions.surroundings import describe
from exchange.exporting.orders import Order
from exchange.exporting.scope import of_card, of_fonds
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options
from tests.exchange.exporting.finding_aids import schema
from tests.exchange.iarxiu.packages import Written


@pytest.fixture(autouse=True)
def files_folder(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"


@pytest.fixture(scope="session")
def schemas(shared):
    paths = (shared / "schemas/iarxiu").glob("*.xsd")
    return {path.stem: schema(shared, f"iarxiu/{path.name}") for path in paths}


class Desk:
    def __init__(self, folder, request):
        self.folder, self.request, self.by = folder, request, User.command_line()

    def write(self, card=None, *, fonds="FMC", suffix="zip", public=False, **options):
        who = {"by": self.by, "public": public}
        scope = of_card(card.uuid, **who) if card else of_fonds(fonds, **who)
        file = io.BytesIO()
        Order("iarxiu", scope, suffix, options).write(file)
        self.remarks = " ".join(scope.remarks)
        return file.getvalue()

    def check(self, data):
        return Written(data, self.request.getfixturevalue("schemas"))

    def export(self, card=None, **options):
        return self.check(self.write(card, **options))

    def read(self, data, *, dry_run=False, by=None, **options):
        path = self.folder / "paquet"
        path.write_bytes(data)
        return import_inventory(path, Options(**options), by=by or self.by, dry_run=dry_run)

    def attach(self, card, name, content, signs=""):
        received = receive(io.BytesIO(content), name)._replace(signs=signs)
        return attach(card.pk, [received], by=self.by).files[0].attachment

    @staticmethod
    def units():
        return describe(Card.objects.filter(format__gte=2).order_by("pk"))

    @staticmethod
    def counts(report):
        return report.created, report.updated, report.unchanged, report.skipped

    @staticmethod
    def codes(report):
        return [notice.finding.code for notice in report.findings]


@pytest.fixture
def desk(db, tmp_path, request):
    return Desk(tmp_path, request)
