"""An archive with every kind of data: the demo's cards, and all else that people leave behind."""

from datetime import UTC, datetime, time, timedelta
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs7
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from django_otp.oath import totp
from PIL import Image

from accounts.models import Role, User
from accounts.second_factor import devices, policy
from accounts.second_factor.models import RequiredOf
from api.tokens import issue_token, use_token
from catalogue.demo import open_demo_catalogue
from catalogue.logo import redrawn
from catalogue.models import Catalogue
from classification.models import Entry
from descriptions.actions.delete import delete_card
from descriptions.actions.terms import merge_terms, save_term
from descriptions.actions.undo import undo
from descriptions.files.actions import attach, remove_file
from descriptions.files.originals import receive
from descriptions.models import Card
from descriptions.publishing import records
from descriptions.publishing.models import Doubt
from descriptions.quality import survey
from descriptions.quality.dismissing import dismiss
from descriptions.quality.models import Fault, Kind
from descriptions.surroundings import describe_one
from exchange.demo import load_demo
from exchange.exporting.bcnroc.profile import BCNROC
from exchange.exporting.orders import Order
from exchange.exporting.scope import of_card
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options
from exchange.transfers.models import Transfer, TransferEvent
from exchange.values.actions import enter_values
from exchange.wizard import uploads
from exchange.wizard.mappings import save_mapping
from jobs.queue import start_job
from jobs.worker import run_pending
from safekeeping.models import Schedule
from safekeeping.tasks import BACKING_UP
from tables.models import Term
from tests.exchange.iarxiu.packages import package
from tests.releases.questions import AUTHENTICATOR_KEY, PASSWORD

INVENTORY = """\
format,1.3.1,1.1.5,2.3.1,2.4.1,2.6.1,2.9.1,Caixa
2,L100,1/1931,"Plànol de la plaça «Ñandú» \\ 北京 🙂",14.04.1931,Paperr,PLACES,12
2,L100,2/1931,Padró d'habitants,00.00.1931,Paper,PLAÇES I JARDINS,13
2,L100,3/1931,Acta,15.04.1931,Paper,PLACES,13
2,L100,4/1931,Acta,15.04.1931,Paper,PLACES,13
"""


def fill():
    """Returns the token, which cannot be read again."""
    by, token = _add_people()
    load_demo(by)
    _open_catalogue()
    _import(by)
    _add_files(by)
    _transfer(by)
    _leave_traces(by)
    return token


def _add_people():
    by = User.objects.create_user(
        "montse", PASSWORD, role=Role.ADMINISTRATOR, full_name="Montse Puig", email="m@example.org"
    )
    archivist = User.objects.create_user("jordi", PASSWORD, role=Role.ARCHIVIST)
    archivist.centres.add(Term.objects.get(table="centres", code__endswith="/AMDS"))
    archivist.identities.create(issuer="https://id.example.org", subject="4711")
    User.objects.create_user("anna", role=Role.READER, is_active=False)
    devices.enrol(by, AUTHENTICATOR_KEY, f"{totp(bytes.fromhex(AUTHENTICATOR_KEY)):06}")
    policy.require_of(RequiredOf.ADMINISTRATORS, by=by)
    token = issue_token(archivist, "collita")
    use_token(token)
    wrong = {"username": "anna", "password": "oblidada"}
    Client(SERVER_NAME="localhost").post(reverse("accounts:sign-in"), wrong)
    return by, token


def _open_catalogue():
    open_demo_catalogue()
    logo = redrawn(SimpleUploadedFile("logo.png", _picture("PNG")))
    Catalogue.objects.update(logo=logo, logo_digest="0123456789abcdef")


def _import(by):
    options = Options(fonds="LLEGAT", centre="AMDS", add_terms=True)
    with TemporaryDirectory() as folder:
        for name, content, chosen in (
            ("desfet.csv", INVENTORY.replace("1931", "1932").encode(), options),
            ("inventari.csv", INVENTORY.encode(), options),
            ("paquet.zip", package(), Options(fonds="REBUT", centre="AMDS", add_terms=True)),
        ):
            (path := Path(folder, name)).write_bytes(content)
            report = import_inventory(path, chosen, by=by)
            assert report.created, report.errors
            if name == "desfet.csv":
                undo(report.changeset, by=by)
    uploads.receive(SimpleUploadedFile("pendent.csv", INVENTORY.encode()), by=by)
    save_mapping("Llegats", options, INVENTORY.partition("\n")[0].split(","), by=by)


def _add_files(by):
    card = Card.objects.filter(format=3).earliest("pk")
    contents = {"façana.tif": _picture("TIFF"), "nota.txt": b"Esborrany"}
    contents["façana.tif.p7s"] = _signature(contents["façana.tif"])
    received = [receive(BytesIO(content), name) for name, content in contents.items()]
    remove_file(attach(card.pk, received, by=by).files[1].attachment.pk, by=by)
    enter_values(describe_one(pk=card.pk), BCNROC, {"rights": "Domini públic"}, by=by)
    enter_values(Entry.objects.get(code="LLEGAT"), BCNROC, {"publisher": "Ajuntament"}, by=by)


def _transfer(by):
    received = Card.objects.get(fonds__code="REBUT", format=2)
    Order("iarxiu", of_card(str(received.uuid), by=by), "zip", {}).write(BytesIO())
    # As if the service had answered: there is none to ask.
    sent = Transfer.objects.get()
    sent.pk, sent.format, sent.code = None, Transfer.Format.ARCHIVA, "000"
    sent.state, sent.sent_at = Transfer.State.ACCEPTED, sent.made_at
    sent.save()
    for kind in TransferEvent.Kind:
        sent.events.create(kind=kind, user=by, code="000", text="Archivado")


def _leave_traces(by):
    save_term(twin := Term(table="subjects", name="PLAZAS"), by=by)
    merge_terms([twin], into=Term.objects.get(table="subjects", name="PLACES"), by=by)
    delete_card(Card.objects.exclude(parent=None).filter(format=7).earliest("pk").uuid, by=by)
    by.saved_searches.create(name="Plànols", query="q=planol")
    while survey.advance():
        pass
    records.catch_up()
    dismiss(Fault.objects.filter(kind=Kind.CONTENT).earliest("pk"), by=by)
    Doubt.objects.create(card_id=Card.objects.filter(published=True).earliest("pk").pk)
    Schedule.objects.create(every=Schedule.Every.WEEK, weekday=4, at=time(21, 30), keep=3)
    start_job(BACKING_UP, {}, owner=by, title="Còpia de seguretat")
    run_pending()


def _picture(format):
    Image.new("RGB", (48, 32), "peru").save(file := BytesIO(), format)
    return file.getvalue()


def _signature(content):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Montse Puig")])
    validity = (now, now + timedelta(days=1))
    unsigned = x509.CertificateBuilder(name, name, key.public_key(), 1, *validity)
    signing = pkcs7.PKCS7SignatureBuilder(content).add_signer(
        unsigned.sign(key, hashes.SHA256()), key, hashes.SHA256()
    )
    options = [pkcs7.PKCS7Options.DetachedSignature, pkcs7.PKCS7Options.Binary]
    return signing.sign(serialization.Encoding.DER, options)
