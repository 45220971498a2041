"""OAI-PMH 2.0, against its schemas and with the harvester Sickle."""

import re
from datetime import UTC, datetime
from uuid import uuid4

import pytest
from django.test import Client
from hypothesis import HealthCheck, given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st
from lxml import etree
from sickle import Sickle
from sickle.oaiexceptions import NoRecordsMatch

from catalogue.oai import listing, views
from catalogue.oai.sets import fonds_code, set_spec
from descriptions.actions.charts import save_in_chart
from descriptions.actions.delete import delete_card
from descriptions.cards import Kept
from descriptions.publishing.models import Record
from tests.exchange.exporting.finding_aids import schema
from tests.exchange.exporting.outputs import store
from tests.publishing import publish, publish_all

NAMESPACES = {
    "o": "http://www.openarchives.org/OAI/2.0/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
}
LIST = "verb=ListIdentifiers&metadataPrefix=oai_dc"


@pytest.fixture(autouse=True)
def an_open_catalogue(settings):
    settings.PUBLIC_CATALOGUE, settings.PUBLIC_RATE = True, 0


@pytest.fixture
def ask(db, shared):
    """Asks, checks the answer against the schemas, and returns a way to query it."""
    client = Client(enforce_csrf_checks=True)

    def ask(query, post=False):
        form = "application/x-www-form-urlencoded"
        response = client.post("/oai", query, form) if post else client.get(f"/oai?{query}")
        assert (response.status_code, response["Content-Type"]) == (200, "text/xml; charset=utf-8")
        checked = etree.fromstring(response.content)
        for qualified in checked.xpath(
            "//o:metadata[*[local-name()!='dc']]", namespaces=NAMESPACES
        ):
            qualified.getparent().remove(qualified)  # its schema is not among those at hand
        schema(shared, "oai-pmh/response.xsd").assertValid(checked)
        return lambda path: etree.fromstring(response.content).xpath(path, namespaces=NAMESPACES)

    return ask


def get_record(card, prefix="oai_dc"):
    return f"verb=GetRecord&metadataPrefix={prefix}&identifier={card.uuid.urn}"


def test_it_is_closed_with_the_catalogue(db, client, settings):
    settings.PUBLIC_CATALOGUE = False
    assert client.get("/oai?verb=Identify").status_code == 404
    assert client.post("/oai", {"verb": "Identify"}).status_code == 404


def test_an_archive_with_nothing_public(archive, ask):
    assert ask("verb=Identify")("//o:baseURL/text()") == ["http://testserver/oai"]
    assert ask("verb=ListSets")("//o:error/@code") == ["noSetHierarchy"]
    assert ask(LIST)("//o:error/@code") == ["noRecordsMatch"]
    prefixes = ask("verb=ListMetadataFormats", post=True)("//o:metadataPrefix/text()")
    assert prefixes == ["oai_dc", "oai_qdc"]


def test_every_error(archive, ask):
    publish_all()
    errors = {
        "badVerb": ["", "verb=junk", "verb=identify", "verb=Identify&verb=Identify", "junk=1"],
        "badArgument": [
            *("verb=Identify&set=a", "verb=ListRecords", "verb=GetRecord&metadataPrefix=oai_dc"),
            *("verb=GetRecord&identifier=a", "verb=ListRecords&metadataPrefix=", f"{LIST}&%00=1"),
            *(f"{LIST}&metadataPrefix=oai_dc", f"{LIST}&resumptionToken=a", f"{LIST}&set=a b"),
            *(f"{LIST}&from={day}" for day in ("junk", "2020", "2021-02-30", "0000-01-01")),
            *(f"{LIST}&until=2020-01-01T{time}" for time in ("00:00:00", "24:00:00Z", "00:00Z")),
            f"{LIST}&from=2002-02-05&until=2002-02-06T05:35:00Z",
            f"{LIST}&from=2002-02-06&until=2002-02-05",
        ],
        "badResumptionToken": [
            f"verb={verb}&resumptionToken={token}"
            for verb in ("ListSets", "ListRecords", "ListIdentifiers")
            for token in ("junk", "%3C%00:%C3%A9")
        ],
        "cannotDisseminateFormat": [
            *("verb=ListRecords&metadataPrefix=marc", get_record(archive.series_card, "marc"))
        ],
        "idDoesNotExist": [
            f"verb=ListMetadataFormats&identifier={uuid4().urn}",
            'verb=GetRecord&metadataPrefix=oai_dc&identifier=invalid"id%25',
        ],
        "noRecordsMatch": [
            *(f"{LIST}&set={spec}" for spec in ("ALTRE", "FMC:Q127", "~00", "~FF")),
            *(f"{LIST}&until=0001-01-01", f"{LIST}&from=9999-12-31&until=9999-12-31"),
        ],
    }
    for code, queries in errors.items():
        for query in queries:
            answer = ask(query)
            assert answer("//o:error/@code") == [code], query
            assert bool(answer("//o:request/@*")) == (code not in ("badVerb", "badArgument"))


def test_a_record_in_both_formats_has_nothing_internal(archive, ask):
    secrets = dict.fromkeys(("1.5.2", "1.5.5", "3.1.3", "3.3.4", "4.3"), "SECRET")
    file = archive.file(values=secrets | {"2.5.1": "Un <resum> & ]]>", "2.9.3": "Sants"})
    kept = (Kept(None, "x", "SECRET", "no-element"),)
    store(archive, 7, {"2.3.1": ["a\x01b"]}, inside=file, kept=kept)
    publish_all()
    archive.card(7, {"2.3.1": "SECRET"}, inside=file)
    simple, qualified = ask(get_record(file), post=True), ask(get_record(file, "oai_qdc"))
    assert simple("//dc:title/text()") == qualified("//dc:title/text()") == ["Llicència d'obres"]
    assert simple("//dc:creator/text()") == ["Serveis tècnics"]
    assert simple("//dc:date/text()") == qualified("//dcterms:created/text()") == ["1997-10-30"]
    assert qualified("//dcterms:abstract/text()") == ["Un <resum> & ]]>"]
    assert qualified("//dcterms:spatial/text()") == ["Sants"]
    assert simple("//dc:identifier/text()")[0] == f"http://testserver/catalogue/cards/{file.uuid}/"
    for prefix in ("oai_dc", "oai_qdc"):
        listed = ask(f"verb=ListRecords&metadataPrefix={prefix}")
        assert (listed("count(//o:metadata)"), listed("//*[contains(., 'SECRET')]")) == (3, [])


def test_what_leaves_is_deleted_and_what_was_never_public_does_not_exist(archive, ask):
    other = archive.entry("Ç 1", "Un altre fons")
    withdrawn, deleted, withheld = (
        archive.file("1"),
        archive.file("2"),
        archive.card(2, entry=other),
    )
    hidden = archive.card(7, inside=withdrawn)
    publish_all()
    never = archive.file("3")
    assert ask("verb=ListSets")("//o:setSpec/text()") in (
        ["FMC", "~C3~87~201"],
        ["~C3~87~201", "FMC"],
    )
    assert ask(f"{LIST}&set=~C3~87~201")("//o:identifier/text()") == [withheld.uuid.urn]
    Record.objects.update(stamped_at=datetime(2020, 5, 3, 12, tzinfo=UTC))
    publish(withdrawn, published=False)
    delete_card(deleted.uuid, by=archive.by)
    other.withheld = True
    save_in_chart(other, by=archive.by)
    gone = {card.uuid.urn for card in (withdrawn, deleted, withheld, hidden)}
    since = ask("verb=ListRecords&metadataPrefix=oai_dc&from=2020-05-04")
    assert set(since("//o:header[@status='deleted']/o:identifier/text()")) == gone
    assert since("//o:metadata") == ask(get_record(hidden))("//o:metadata") == []
    assert ask("verb=ListSets")("//o:setName/text()") == ["Fons Municipal Contemporani"]
    assert ask(get_record(never))("//o:error/@code") == ["idDoesNotExist"]
    assert ask("verb=Identify")("//o:earliestDatestamp/text()") == ["2020-05-03T12:00:00Z"]
    for dates, found in (
        ("from=2020-05-03&until=2020-05-03", 1),
        ("from=2020-05-03T12:00:00Z&until=2020-05-03T12:00:00Z", 1),
        ("until=2020-05-03T11:59:59Z", 0),
        ("from=2020-05-03T12:00:01Z", 4),
    ):
        assert ask(f"{LIST}&{dates}")("count(//o:header)") == found


def test_a_harvest_neither_skips_nor_repeats_while_the_archive_changes(archive, ask, monkeypatch):
    monkeypatch.setattr(listing, "PAGE", 2)
    files = [archive.file(str(number)) for number in range(4)]
    publish_all()
    page = ask(f"{LIST}&set=FMC")
    assert page("//o:resumptionToken/@*") == ["5", "0"]
    resume = f"verb=ListIdentifiers&resumptionToken={page('string(//o:resumptionToken)')}"
    second = ask(resume)("//o:identifier/text()")
    delete_card(files[0].uuid, by=archive.by)
    archive.edit(files[1], {"2.3.1": "Un altre títol"})
    again = ask(resume, post=True)
    assert again("//o:identifier/text()") == second == [file.uuid.urn for file in files[1:3]]
    last = ask(f"verb=ListIdentifiers&resumptionToken={again('string(//o:resumptionToken)')}")
    assert last("//o:identifier/text()") == [files[3].uuid.urn]
    assert (last("//o:resumptionToken/@*"), last("//o:resumptionToken/text()")) == (["5", "4"], [])


def test_the_queries_do_not_grow_with_the_page(archive, ask, django_assert_max_num_queries):
    store(archive, 7, {}, inside=store(archive, 2, {}, count=60), count=60)
    publish_all()
    ask("verb=Identify")
    with django_assert_max_num_queries(14):
        assert ask("verb=ListRecords&metadataPrefix=oai_dc")("count(//o:metadata)") == 121


def test_a_harvester_is_told_to_wait_while_the_records_are_behind(archive, client, monkeypatch):
    monkeypatch.setattr(views, "SECONDS_TO_CATCH_UP", -1)
    response = client.get(f"/oai/?{LIST}")
    assert (response.status_code, response["Retry-After"]) == (503, "5")


@given(st.text(st.characters(exclude_categories=["Cs", "Cc"]), min_size=1))
def test_any_code_has_a_set_of_its_own(code):
    assert re.fullmatch(r"[A-Za-z0-9\-_.!~*'()]+", set_spec(code))
    assert fonds_code(set_spec(code)) == code


@hypothesis_settings(max_examples=40, suppress_health_check=list(HealthCheck))
@given(
    st.sampled_from([LIST, "verb=ListRecords", "verb=GetRecord&metadataPrefix=oai_dc"]),
    st.sampled_from(["identifier", "set", "from", "until", "resumptionToken", "metadataPrefix"]),
    st.binary(max_size=12) | st.from_regex(rb"\A[a-z:/%#\[0-9T-]{1,20}\Z"),
)
def test_any_argument_gets_a_valid_answer(ask, query, name, value):
    assert ask(f"{query}&{name}=%{value.hex('%') or '20'}")("count(//o:error)") == 1


def test_sickle_harvests_it(archive, live_server, monkeypatch):
    monkeypatch.setattr(listing, "PAGE", 3)
    monkeypatch.setenv("NO_PROXY", "localhost,127.0.0.1")
    files = [archive.file(str(number), {"2.3.1": f"Expedient {number}"}) for number in range(7)]
    publish_all()
    harvester = Sickle(f"{live_server.url}/oai", timeout=30)
    assert harvester.Identify().deletedRecord == "persistent"
    assert [one.setSpec for one in harvester.ListSets()] == ["FMC"]
    publish(files[0], published=False)
    for method, format in zip(("GET", "POST"), harvester.ListMetadataFormats(), strict=True):
        harvester.http_method = method
        records = list(harvester.ListRecords(metadataPrefix=format.metadataPrefix, set="FMC"))
        assert [record.deleted for record in records] == [False, True, *[False] * 6]
        assert records[-1].metadata["title"] == ["Expedient 6"]
    assert len(list(harvester.ListIdentifiers(metadataPrefix="oai_dc", ignore_deleted=True))) == 7
    one = harvester.GetRecord(identifier=files[3].uuid.urn, metadataPrefix="oai_dc")
    assert one.metadata["subject"] == ["OBRES"]
    with pytest.raises(NoRecordsMatch):
        harvester.ListRecords(metadataPrefix="oai_dc", until="2000-01-01")
