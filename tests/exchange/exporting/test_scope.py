"""Exports for the public, and of a selection."""

import io
import json
import zipfile

import pytest
from django.core.exceptions import ValidationError

from descriptions.actions.charts import save_in_chart
from descriptions.cards import Kept
from descriptions.selection import Selection
from exchange.exporting.formats import FORMATS, Purpose
from exchange.exporting.orders import Order
from exchange.exporting.scope import Scope, of_card, of_fonds
from exchange.exporting.walk import walk
from tests.exchange.exporting.outputs import pdf_text, store, valid
from tests.publishing import publish, publish_all

INTERNAL = ("1.5.2", "1.5.3", "1.5.5", "1.5.6", "3.1.3", "3.3.4", "4.3", "4.3.1")


def written(order):
    file = io.BytesIO()
    order.write(file)
    return file.getvalue()


def text_of(order):
    data = written(order)
    if data.startswith(b"PK"):
        parts = zipfile.ZipFile(io.BytesIO(data))
        data = b"".join(map(parts.read, parts.namelist()))
    return pdf_text(data) if data.startswith(b"%PDF") else data.decode()


def outline(scope, **options):
    stops = (stop for batch in walk(scope, **options) for stop in batch)
    return [stop.entry.code if stop.entry else stop.cards[0].title for stop in stops]


def test_nothing_private_is_in_any_public_export(archive, administrator):
    administrator.first_name = "SECRET"
    administrator.save()
    values = {code: ["SECRET"] for code in INTERNAL} | {"2.3.1": ["Obert"], "1.5.4": ["C-1"]}
    file = store(archive, 2, values, kept=(Kept(None, "SECRET", "SECRET", "no-element"),))
    archive.edit(file, {"2.5.1": "Resum"}, by=administrator)
    archive.card(7, {"2.3.1": "Hereu"}, inside=file)
    hidden = archive.card(7, {"2.3.1": "SECRET", "2.9.2": "SECRET"}, inside=file)
    closed = archive.file("SECRET", entry=archive.entry("S1", "SECRET", archive.fonds))
    archive.card(7, {"2.3.1": "SECRET"}, inside=closed)
    withheld = archive.entry("S2", "SECRET", archive.fonds)
    archive.file("SECRET", entry=withheld)
    archive.entry("S3", "SECRET", archive.fonds)
    publish_all()
    publish(hidden, closed, published=False)
    withheld.withheld = True
    save_in_chart(withheld, by=archive.by)

    public = of_fonds("FMC", by=None, public=True)
    for format in FORMATS.values():
        if format.purpose == Purpose.TRANSFER:
            continue  # they need complete cards: see test_nothing_private_leaves
        options = {"detail": "full"} if format.name == "pdf" else {}
        for form in format.forms:
            text = text_of(Order(format.name, public, form.suffix, options))
            assert "Obert" in text, (format.name, form.suffix)
            assert "SECRET" not in text, (format.name, form.suffix)
    assert "SECRET" in text_of(Order("pdf", of_fonds("FMC", by=archive.by)))
    everything = Scope(archive.by, selection=Selection(results=""), public=True)
    assert outline(everything) == ["Q127", "Obert", "Hereu"]

    for scope in (
        Scope(archive.by, entry_id=withheld.pk, public=True),
        of_card(hidden.uuid, by=archive.by, public=True),
        of_card(hidden.uuid, by=archive.by, public=True, alone=True),
    ):
        assert json.loads(written(Order("json", scope))) == []
        for format in ("pdf", "cards", "nodac"):
            with pytest.raises(ValidationError, match="None of it is public"):
                written(Order(format, scope))


def test_a_selection_is_a_tree_for_some_formats_and_a_list_for_others(archive):
    file = archive.file("1", {"2.3.1": "file"})
    document = archive.card(7, {"2.3.1": "document"}, inside=file)
    archive.card(7, {"2.3.1": "sister"}, inside=file)
    beside = archive.file("2", {"2.3.1": "beside"}, entry=archive.section)
    archive.file("3", entry=archive.entry("A1", "Govern", archive.fonds))
    afar = archive.file("4", {"2.3.1": "afar"}, entry=archive.entry("ZZ", "Un altre"))

    def of(*cards):
        return Scope(archive.by, selection=Selection(tuple(card.uuid for card in cards)))

    assert outline(of(document, beside)) == ["Q100", "beside", "Q127", "file", "document"]
    assert outline(of(file)) == ["file"]
    valid(written(Order("isadg", of(document, beside), "xml")))
    listed = json.loads(written(Order("json", of(afar, document))))
    assert [card["elements"]["2.3.1"] for card in listed] == ["document", "afar"]
    assert "afar" in text_of(Order("pdf", of(afar, document)))
    with pytest.raises(ValidationError, match=r"one fonds at a time.*FMC, ZZ"):
        written(Order("isadg", of(afar, document)))
    found = Scope(archive.by, selection=Selection(results="q=sister"))
    assert len(written(Order("csv", found)).splitlines()) == 2
