"""Exchange values: which one holds, who may enter them, and their history."""

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse
from lxml import html

from descriptions.actions.delete import delete_card, deleted_cards, restore_card
from descriptions.actions.undo import undo
from exchange.exporting.bcnroc.profile import BCNROC
from exchange.values.actions import enter_values
from exchange.values.fields import Field
from exchange.values.models import ExchangeValue
from exchange.values.resolving import Resolver
from tables.models import Term


def enter(archive, holder, by=None, **typed):
    holder = archive.read(holder) if hasattr(holder, "uuid") else holder
    typed = {name.replace("_", "."): text for name, text in typed.items()}
    return enter_values(holder, BCNROC, typed, by=by or archive.by)


def holds(archive, card, name):
    [resolved] = Resolver(BCNROC).resolve([archive.read(card)])
    found = resolved.get(BCNROC.fields[name])
    return found and found.values


def test_the_nearest_value_wins_and_the_cards_own_elements_before_any(archive):
    file = archive.file()
    document = archive.card(6, inside=file)
    for holder in (archive.fonds, archive.series, file, document):
        enter(archive, holder, publisher=f"{holder.pk} {type(holder)}\n\nUn altre\n")
        assert holds(archive, document, "publisher") == (f"{holder.pk} {type(holder)}", "Un altre")
    archive.edit(document, {"2.3.5": "Impremta Oliva"})
    assert holds(archive, document, "publisher") == ("Impremta Oliva",)
    enter(archive, file, identifier_ab="123")
    assert holds(archive, document, "identifier.ab") is None
    with pytest.raises(ValidationError, match="cannot be entered here"):
        enter(archive, archive.series, identifier_ab="123")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("date_issued", "31.02.1970"),
        ("date_issued", "[1970]"),
        ("rights_uri", "javascript:alert(1)"),
        ("source", "x" * 5_001),
        ("subject_category", "\n".join(map(str, range(101)))),
        ("identifier_uri", "assigned by DSpace"),
    ],
    ids=range(6),
)
def test_a_bad_value_saves_nothing(archive, name, text):
    with pytest.raises(ValidationError) as refusal:
        enter(archive, archive.series_card, rights_notes="Bé", **{name: text})
    assert list(refusal.value.message_dict) == [name.replace("_", ".")]
    assert not ExchangeValue.objects.exists()


def test_a_closed_list_takes_only_its_values():
    field = Field("access", "Access", choices=("Accés públic", "Accés restringit"))
    assert field.read("acces PUBLIC") == ("Accés públic",)
    with pytest.raises(ValidationError):
        field.read("Lliure")


def test_they_are_undone_and_outlive_a_deletion(archive):
    file = archive.file()
    enter(archive, file, date_issued="5/1970")
    assert enter(archive, file, date_issued="1970-05") is None
    for text, after in (("03.05.1971", ("1971-05-03",)), ("", None)):
        change = enter(archive, file, date_issued=text)
        assert holds(archive, file, "date.issued") == after
        undo(change.pk, by=archive.by)
        assert holds(archive, file, "date.issued") == ("1970-05",)
    delete_card(file.uuid, by=archive.by)
    assert holds(archive, archive.file("2"), "date.issued") is None
    restore_card(deleted_cards().get().pk, by=archive.by)
    assert holds(archive, file, "date.issued") == ("1970-05",)
    cleared = enter(archive, file, date_issued="")
    enter(archive, file, date_issued="1999")
    assert len(undo(cleared.pk, by=archive.by).left) == 1
    assert holds(archive, file, "date.issued") == ("1999",)


def test_an_archivist_enters_them_only_where_all_is_of_her_centres(archive, archivist, reader):
    other = Term.objects.get(code__endswith="/AHCB")
    theirs = archive.card(1, {"1.1.1": other.code}, entry=archive.section)
    assert enter(archive, archive.series, archivist, source="a")
    assert enter(archive, archive.series_card, archivist, source="b")
    refused = ((archive.section, archivist), (theirs, archivist), (archive.series_card, reader))
    for holder, by in refused:
        with pytest.raises(PermissionDenied):
            enter(archive, holder, by, source="c")


def fields_of(response):
    [form] = html.fromstring(response.content).xpath("//section[@class='exchange']//form")
    return {name: value or "" for name, value in form.fields.items()}


def test_the_page_saves_only_what_was_changed_in_it(archive, archivist_client):
    file = archive.file()
    address = reverse("exchange-values:card", args=[file.uuid])
    enter(archive, file, subject_category="Urbanisme\nHabitatge")
    sent = fields_of(archivist_client.get(address))
    sent["subject.category"] = "Urbanisme\r\nHabitatge"
    assert "title" not in sent
    enter(archive, file, subject_category="Cultura")  # a colleague, meanwhile
    refused = archivist_client.post(address, sent | {"date.issued": "ahir", "source": "<b>"})
    assert (fields_of(refused)["source"], holds(archive, file, "source")) == ("<b>", None)
    assert (
        archivist_client.post(address, fields_of(refused) | {"date.issued": "1970"}).url == address
    )
    assert holds(archive, file, "source") == ("<b>",)
    assert holds(archive, file, "subject.category") == ("Cultura",)
    page = html.fromstring(archivist_client.get(address).content)
    assert len(page.xpath("//ol[@class='timeline']/li")) == 3
    archivist_client.post(address, {"undo": page.xpath("//button[@name='undo']/@value")[0]})
    assert holds(archive, file, "source") is None
    page = html.fromstring(archivist_client.get(address).content)
    assert page.xpath("//ol[@class='timeline']/li[1]//del/text()") == ["1970", "<b>"]


def test_who_may_see_and_send_the_pages(archive, client, reader_client, administrator_client):
    address = reverse("exchange-values:entry", args=[archive.fonds.pk])
    assert client.get(address).status_code == 302
    assert reader_client.get(address).status_code == 200
    assert reader_client.post(address, {"source": "a"}).status_code == 403
    assert administrator_client.get(address, {"for": "mets"}).status_code == 404
    assert administrator_client.post(address, {"undo": "1"}).status_code == 404
    assert administrator_client.post(address, {"source": "a\0"}).status_code == 200
    assert administrator_client.post(address, {"source": "a"}).status_code == 302
    change = enter(archive, archive.fonds, source="b")
    page = administrator_client.get(reverse("admin:history_changeset_change", args=[change.pk]))
    assert "bcnroc source" in page.text
