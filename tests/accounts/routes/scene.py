"""An archive with one of everything that an address can name, all of it one archivist's."""

from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from accounts.models import Role, User
from api.tokens import issue_token
from catalogue.models import Catalogue
from classification.models import FondsGroup, Subdivision
from descriptions.actions.charts import save_in_chart
from descriptions.actions.delete import delete_card
from descriptions.bulk.planning import make_plan
from descriptions.bulk.starting import start_undoing
from descriptions.bulk.values import SetValue
from descriptions.cards import Kept
from descriptions.files.actions import attach
from descriptions.files.originals import receive
from descriptions.publishing.records import catch_up
from descriptions.quality.models import Fault, Kind
from descriptions.quality.survey import advance
from descriptions.selection import Selection
from descriptions.storage.writer import write_cards
from exchange.archiva.tasks import FETCHING
from exchange.exporting import shelf
from exchange.exporting.orders import Order, start_export
from exchange.exporting.scope import Scope
from exchange.transfers.models import Transfer
from exchange.wizard import mappings
from history.models import Action
from history.recording import change_set
from jobs.queue import cancel_job, start_job
from jobs.worker import run_pending
from stores.areas import BACKUPS, EXPORTS
from tables.models import Term
from tests.conftest import PASSWORD, signed_in
from tests.exchange.wizard.conftest import Wizard
from tests.publishing import publish

UNPUBLISHED = "Reservadíssim"  # in the title of what the public may not read
PRIVATE = "Personalíssim"  # in the name of what is the owner's alone
ROWS = "Títol\nActes\n"


class Scene:
    def __init__(self, archive, owner):
        self.archive, self.owner = archive, owner
        self.fonds, self.series = archive.fonds, archive.series
        self.other_series = archive.entry("Q128", "Obres menors", archive.section, "Sèrie")
        self.outsider = User.objects.create_user("outsider", PASSWORD, role=Role.ARCHIVIST)
        self.outsider.centres.add(Term.objects.get(table="centres", code__endswith="/AHCB"))
        self._cards_and_history()
        self._files_and_transfers()
        self._imports()
        self._private_things()
        self._what_administrators_keep()
        while advance():
            pass
        catch_up()
        self.faults = {Kind(fault.kind): fault.pk for fault in Fault.objects.all()}

    def _cards_and_history(self):
        archive, by = self.archive, self.owner
        self.public = archive.file("97/1", {"3.3.1": "Lliure"}, by=by)
        publish(archive.series_card, self.public)
        card = archive.file("97/2", {"2.3.1": f"{UNPUBLISHED} abans"}, by=by)
        saved = archive.edit(card, {"2.3.1": UNPUBLISHED}, by=by)
        self.card, self.edit = saved.card, saved.changeset
        self.change = self.edit.changes.get()
        early = {"2.3.1": UNPUBLISHED, "2.4.1": "01.01.1950"}
        self.document = archive.card(7, early, inside=self.card, by=by)
        self.deleted = archive.file("97/3", {"2.3.1": f"{UNPUBLISHED} esborrat"}, by=by)
        self.deletion = delete_card(self.deleted.uuid, by=by).changes.get()
        keeping = archive.file("97/4", {"2.3.1": "Padró", "2.6.1": ""}, by=by)
        keeping.kept = (Kept("2.6.1", "Suport", "Paperr", "not-in-table"),)
        with change_set(Action.EDIT, by) as changeset:
            write_cards([keeping], changeset)
        self.proposal = archive.term("subjects", "SAFAREIGS", status="proposed", proposed_by=by)

    def _files_and_transfers(self):
        by = self.owner
        self.public_file = self._attached(self.public, "Acta")
        self.file = self._attached(self.card, UNPUBLISHED)
        self._attached(self.document, "Memòria")
        self.card = self.archive.read(self.card).card
        self.transfer = Transfer.objects.create(
            format="archiva", card_uuid=self.card.uuid, destination="L01", size=1, documents=1
        )
        EXPORTS.save(name := shelf.new_name(by.pk), BytesIO(PRIVATE.encode()))
        self.fetched = by.jobs.create(
            task=FETCHING,
            arguments={"transfer": self.transfer.pk},
            status="done",
            result={"file": name},
            finished_at=timezone.now(),
        )

    def _attached(self, card, text):
        received = receive(BytesIO(text.encode()), f"{text}.txt")
        return attach(card.pk, [received], by=self.owner).files[0].attachment

    def _imports(self):
        wizard = Wizard(signed_in(self.owner))
        self.imported = wizard.review(ROWS, self.fonds.pk).press("Import 1 row").upload.changeset
        rows = "Títol,Suport\nPadrons,Paperr\n"
        self.upload = wizard.review(rows, self.fonds.pk, name=f"{PRIVATE}.csv").upload
        columns = ["Títol", "Suport"]
        self.mapping = mappings.save_mapping("Padrons", self.upload.options, columns, by=self.owner)

    def _private_things(self):
        by = self.owner
        self.export = start_export(Order("json", Scope(by)))
        run_pending()
        self.undoing = start_undoing(self.edit, by=by)
        cancel_job(self.undoing)
        self.plan = make_plan(Selection((self.card.uuid,)), SetValue("2.3.1", PRIVATE), by=by)
        self.search = by.saved_searches.create(name=PRIVATE, query="q=obres")
        issue_token(by, PRIVATE)
        self.token = by.tokens.get()
        # Left waiting, so that it can be cancelled.
        self.job = start_job(self.export.task, self.export.arguments, owner=by, title=PRIVATE)

    def _what_administrators_keep(self):
        self.group = FondsGroup(name="Fons privats")
        save_in_chart(self.group, by=self.archive.by)
        self.subdivision = Subdivision.objects.create(code="01", name="Actes", entry=self.series)
        Catalogue.objects.create(pk=1, opened=True, logo=b"png", logo_digest="1")
        self.backup = "aida-requested-20260101T000000Z.zip"
        BACKUPS.save(self.backup, BytesIO(PRIVATE.encode()))

    @staticmethod
    def sheet(name="inventari.csv", content="Títol\nCartes\n"):
        return lambda: SimpleUploadedFile(name, content.encode())
