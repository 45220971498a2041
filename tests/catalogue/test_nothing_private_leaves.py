"""A marker is planted in everything private, and looked for in every public output."""

import io
import re
import zipfile
from dataclasses import dataclass
from urllib.parse import urldefrag, urlencode, urljoin, urlsplit

import pytest
from django.core.exceptions import ValidationError
from django.db import transaction
from django.test import Client, override_settings
from lxml import html

from accounts.models import Role, User
from catalogue.downloads import OFFERS
from classification.models import Entry, FondsGroup
from descriptions.actions.charts import save_in_chart
from descriptions.actions.delete import delete_card
from descriptions.cards import Kept
from descriptions.files.models import Attachment
from descriptions.method import BY_CODE
from descriptions.publishing.records import catch_up
from descriptions.search.criteria import NAMED, Criteria
from descriptions.search.engine import count
from descriptions.selection import Selection
from descriptions.storage.writer import write_cards
from exchange.exporting.formats import FORMATS, Purpose
from exchange.exporting.orders import Order
from exchange.exporting.scope import Scope
from exchange.transfers.units import units_in
from history.models import Action
from history.recording import change_set
from tables.models import Term
from tests.archive import AMDS, Archive
from tests.exchange.exporting.outputs import poppler
from tests.files import FREE, give, picture
from tests.publishing import publish

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("opened")]

PRIVATE, PUBLIC = "qzqsecret", "qzqvisible"
INTERNAL = ("1.5.1", "1.5.2", "1.5.3", "1.5.5", "1.5.6", "3.1.3", "3.3.4", "4.3", "4.3.1")
TELLING = ("1.1.5", "1.5.4", "2.3.1", "2.3.2", "2.3.4", "2.5.1", "2.9.1", "2.9.2", "2.9.3")


@dataclass
class Planted:
    archive: Archive
    user: User
    public: list
    never_public: list
    once_public: list
    hidden_entries: list


def marked(archive, codes, marker, format):
    values = {code: f"{marker} {code.replace('.', 'x')}" for code in codes}
    values = {code: text for code, text in values.items() if format in BY_CODE[code].formats}
    for code, text in values.items():
        if (table := BY_CODE[code].table) and not Term.objects.filter(name=text).exists():
            archive.term(table, text, definition=PRIVATE, variants=f"{PRIVATE} variant {text}")
    return values


def plant():
    archive = Archive()
    user = User.objects.create_user(PRIVATE, full_name=PRIVATE, role=Role.ADMINISTRATOR)

    def shown(format, **options):
        values = marked(archive, TELLING, PUBLIC, format) | {"2.4.1": "1950", "2.4.2": "1951"}
        values |= {"1.1.1": AMDS} if format < 2 else {}
        internal = marked(archive, INTERNAL, PRIVATE, format)
        if inside := options.get("inside"):  # it inherits some
            internal = {code: v for code, v in internal.items() if not BY_CODE[code].inherited}
            values["1.1.5"] = inside.number
        card = archive.card(format, values | {"2.5.1": f"{PRIVATE} history"}, by=user, **options)
        card = archive.edit(card, values | internal, by=user).card
        card.kept = tuple(
            Kept(code, PRIVATE, PRIVATE, reason)
            for code, reason in (
                (None, "no-element"),
                ("2.6.1", "not-in-table"),
                ("2.4.1", "wording"),
            )
        )
        with change_set(Action.EDIT, user, PRIVATE) as changeset:
            write_cards([card], changeset)
        return card

    def hidden(format, **options):
        values = marked(archive, (*TELLING, *INTERNAL), f"{PRIVATE} card", format)
        values |= {"2.4.1": "1234"} | ({"1.1.1": AMDS} if format < 2 else {})
        return archive.card(format, values, by=user, **options)

    def withheld(entry):
        entry.withheld = True
        save_in_chart(entry, by=user)
        return entry

    file = shown(2)
    public = [file, shown(0, entry=archive.fonds), shown(1, entry=archive.section)]
    public += [shown(format, inside=file) for format in (3, 7)]
    archive.edit(archive.series_card, {"2.5.1": f"{PRIVATE} unpublished series card"})

    group = FondsGroup(name=f"{PRIVATE} group")
    save_in_chart(group, by=user)
    other_fonds = Entry(code=PRIVATE, name=f"{PRIVATE} fonds", group=group)
    save_in_chart(other_fonds, by=user)
    branch = withheld(archive.entry(f"{PRIVATE}1", f"{PRIVATE} branch", archive.section))
    twig = archive.entry(f"{PRIVATE}2", f"{PRIVATE} twig", branch)
    bare = archive.entry(f"{PRIVATE}3", f"{PRIVATE} bare", archive.fonds)
    closed_file = hidden(2, inside=file)
    from_above = [hidden(7, inside=closed_file), hidden(1, entry=branch), hidden(2, entry=twig)]
    unpublished = [closed_file, hidden(7, inside=file), hidden(2, entry=bare), archive.series_card]
    unpublished.append(hidden(2, entry=other_fonds))
    centre = archive.term("centres", f"{PRIVATE} centre", code=f"{PRIVATE}/C")
    archive.edit(unpublished[-1], centre_id=centre.pk)
    withdrawn, deleted = hidden(7, inside=file), hidden(7)
    # The first three public cards say nothing of access, and the photograph is still reserved.
    archive.edit(public[3], {"3.3.1": f"{FREE}, 01.01.2000-01.01.2999"})
    for card in (public[4], *from_above, *unpublished, withdrawn, deleted):
        archive.edit(card, {"3.3.1": FREE})
        marker = PUBLIC if card is public[4] else PRIVATE
        give(card, {f"{marker}.png": picture() + marker.encode()})
    for card in public[:4]:
        give(card, {f"{PRIVATE}.png": picture() + PRIVATE.encode()})
    publish(*public, *from_above, withdrawn, deleted)
    catch_up()
    publish(withdrawn, published=False)
    delete_card(deleted.uuid, by=user)
    entries = [other_fonds, branch, twig, bare]
    return Planted(archive, user, public, from_above + unpublished, [withdrawn, deleted], entries)


@pytest.fixture(scope="module")
def planted(django_db_setup, django_db_blocker, tmp_path_factory):
    store = override_settings(MEDIA_ROOT=tmp_path_factory.mktemp("store"))
    with store, django_db_blocker.unblock(), transaction.atomic():
        yield plant()
        transaction.set_rollback(True)


def text_of(data):
    """All that a file holds, with zips and PDFs opened, however its lines were broken."""
    if data.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            return " ".join(f"{name} {text_of(package.read(name))}" for name in package.namelist())
    text = data.decode(errors="replace")
    if data.startswith(b"%PDF"):
        text += f"{poppler('pdftotext', data, '-', '-')} {poppler('pdfinfo', data, '-')}"
    return re.sub(r"[\s\0]", "", text.lower())


def check(planted, data, where, *, harvest=False):
    text = text_of(data)
    assert not re.findall(f".{{0,60}}{PRIVATE}.{{0,30}}", text), where
    hidden = planted.never_public + ([] if harvest else planted.once_public)
    assert [card.pk for card in hidden if str(card.uuid) in text or card.uuid.hex in text] == []
    return text


def body(response):
    return b"".join(response.streaming_content) if response.streaming else response.content


TRANSFERS = [name for name, format in FORMATS.items() if format.purpose == Purpose.TRANSFER]


@pytest.mark.parametrize(
    ("format", "suffix"),
    [
        (name, form.suffix)
        for name, f in FORMATS.items()
        for form in f.forms
        if name not in TRANSFERS
    ],
)
def test_in_a_public_export(planted, format, suffix):
    def written(**scope):
        file = io.BytesIO()
        Order(format, Scope(planted.user, **scope), suffix).write(file)
        return file.getvalue()

    fonds = planted.archive.fonds.pk
    scopes = [{} if FORMATS[format].takes_everything else {"entry_id": fonds}]
    scopes.append({"unit_id": planted.public[-1].pk})  # the file above it is written too
    for scope in scopes + [{"selection": Selection(below=fonds)}] * (suffix != "pdf"):
        assert PUBLIC in check(planted, written(public=True, **scope), scope)
    assert PRIVATE in text_of(written(entry_id=fonds)), "the marker could not have been seen"


@pytest.mark.parametrize("format", TRANSFERS)
def test_in_the_refusal_of_a_public_transfer(planted, format):
    """These cards lack what a package needs."""
    scope = Scope(planted.user, entry_id=planted.archive.fonds.pk, public=True)
    with pytest.raises(ValidationError) as refusal:
        Order(format, scope, "zip").write(io.BytesIO())
    check(planted, " ".join(refusal.value.messages).encode(), format)


def test_in_what_a_public_transfer_would_hold(planted):
    scope = Scope(planted.user, entry_id=planted.archive.fonds.pk, public=True)
    held = [file.name for unit in units_in(scope) for one in unit.flat() for file in one.files]
    assert held == [f"{PUBLIC}.png"]


def test_on_every_page_that_a_link_leads_to(planted, settings):
    settings.PUBLIC_RATE = 0
    client, seen, kinds = Client(), set(), set()
    waiting = ["/catalogue/", "/catalogue/search/", f"/catalogue/?q={PUBLIC}", "/sitemap.xml"]
    waiting.append("/robots.txt")
    whole_fonds = f"/catalogue/entries/{planted.archive.fonds.pk}/"
    while waiting:
        address = waiting.pop()
        if address in seen or ("/files/" in address and not address.startswith(whole_fonds)):
            continue
        seen.add(address)
        response = client.get(address)
        assert response.status_code == 200, address
        data = body(response)
        check(planted, data + str(response.headers).encode(), address)
        kinds.add(response["Content-Type"])
        if response["Content-Type"].startswith("text/html"):
            assert "1234" not in html.fromstring(data).xpath("string(//main)").split(), address
            links = [
                urldefrag(urljoin(address, a)).url for a in html.fromstring(data).xpath("//a/@href")
            ]
            waiting += [
                link.removeprefix("http://testserver")
                for link in links
                if "/catalogue/" in link
                and "/language/" not in link
                and "&" not in urlsplit(link).query
            ]
    assert {f"/catalogue/cards/{card.uuid}/" for card in planted.public} <= seen
    # Pages, robots.txt, a file and its picture; the sitemap is XML, like EAD.
    assert len(kinds) == len(OFFERS) + 4


def test_in_a_file_or_its_pictures(planted, client, settings):
    settings.PUBLIC_RATE = 0
    [shown] = Attachment.objects.filter(name__startswith=PUBLIC)
    for file in Attachment.objects.all():
        for part in ("", "original", "thumbnail", "pages/1"):
            response = client.get(f"/catalogue/digital/{file.pk}/{part}")
            assert response.status_code == (200 if file == shown else 404), (file.card_id, part)
    lists = ["search/", f"cards/{planted.public[0].uuid}/", f"entries/{planted.archive.series.pk}/"]
    pictures = [re.findall(r"(\d+)/thumbnail", client.get(f"/catalogue/{a}").text) for a in lists]
    assert pictures == [[str(shown.pk)], [str(shown.pk)], []]

    scope = Scope(planted.user, entry_id=planted.archive.fonds.pk, public=True)
    Order("bcnroc", scope, "zip").write(package := io.BytesIO())
    assert f"{PUBLIC}.png" in text_of(package.getvalue())


def test_at_the_address_of_something_hidden(planted, client):
    addresses = [f"/catalogue/cards/{c.uuid}/" for c in planted.never_public + planted.once_public]
    addresses += [f"/catalogue/entries/{entry.pk}/" for entry in planted.hidden_entries]
    for address in addresses:
        for response in (client.get(address), client.get(f"{address}files/ead")):
            assert response.status_code == 404, address
            assert PRIVATE not in response.text


def test_in_a_search_its_facets_and_its_suggestions(planted, client, settings):
    settings.PUBLIC_RATE = 0

    def search(**query):
        response = client.get("/catalogue/search/", query)
        return response.context["results"].total + len(response.context["entries"]), response

    assert search(q=PUBLIC)[0] == search()[0] == len(planted.public)
    assert search(q=f"{PUBLIC} -{PRIVATE}")[0] == len(planted.public)
    assert search(q=PUBLIC[:-1] + "o")[1].context["meant"].label == PUBLIC

    asking = [{"q": PRIVATE}, {"q": f"{PRIVATE[:6]}*"}, {"q": "1234"}, {"to": "1300"}]
    asking += [{"element": code, "value": PRIVATE} for code in (*INTERNAL, *TELLING, "2.3.10")]
    asking += [{"element": code, "test": "filled"} for code in INTERNAL]
    for key, element in NAMED.items():
        asking += [
            {key: t.name} for t in Term.objects.filter(table=element.table, name__contains=PRIVATE)
        ]
    assert search(q=PRIVATE)[0] == 0
    assert [q for q in asking if count(Criteria.from_query(urlencode(q)), public=True)] == []

    unechoed = [{"q": PRIVATE[:-1] + "x"}, {"q": PRIVATE[:-1]}, {"state": "draft"}]
    unechoed += [{key: [e.pk for e in planted.hidden_entries]} for key in ("fonds", "series")]
    terms = dict(Term.objects.filter(name__contains=PRIVATE).values_list("table", "pk"))
    unechoed += [{"centre" if table == "centres" else "term": pk} for table, pk in terms.items()]
    for query in unechoed:
        total, response = search(**query)
        assert total == 0, query
        check(planted, response.content, query)


def test_in_a_harvest(planted, client):
    def ask(**query):
        response = client.get("/oai", query)
        assert response.status_code == 200
        return response.content

    formats = re.findall(r"<metadataPrefix>(\w+)<", ask(verb="ListMetadataFormats").decode())
    assert len(formats) > 1
    for verb in ("Identify", "ListSets"):
        check(planted, ask(verb=verb), verb)
    for prefix in formats:
        check(planted, ask(verb="ListIdentifiers", metadataPrefix=prefix), prefix, harvest=True)
        listed = ask(verb="ListRecords", metadataPrefix=prefix)
        assert PUBLIC in check(planted, listed, prefix, harvest=True)
        assert listed.count(b'status="deleted"') == len(planted.once_public)
        stem = re.search(r"<identifier>([^<]*)[-0-9a-f]{36}<", listed.decode())[1]
        for card in (planted.public[0], *planted.never_public[:4], *planted.once_public):
            record = ask(verb="GetRecord", metadataPrefix=prefix, identifier=f"{stem}{card.uuid}")
            assert PRIVATE not in text_of(record)
