"""The package for BCNROC, in DSpace's Simple Archive Format."""

import csv
import io
import re
from collections import defaultdict
from zipfile import ZipFile

import pytest
from django.core.exceptions import ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext
from lxml import etree

from exchange.exporting.bcnroc import package
from exchange.exporting.bcnroc.profile import BCNROC
from exchange.exporting.formats import FORMATS
from exchange.exporting.scope import of_fonds
from exchange.values.actions import enter_values
from tests.archive import AMDS
from tests.exchange.exporting.outputs import store
from tests.publishing import publish_all


class Package:
    def __init__(self, archive, public=False):
        scope, file = of_fonds("FMC", by=archive.by, public=public), io.BytesIO()
        self.count = FORMATS["bcnroc"].forms[0].write(scope, file)
        self.zip, self.remarks, self.items = ZipFile(file), scope.remarks, {}
        for name in self.zip.namelist():
            if name.endswith("/dublin_core.xml"):
                fields = defaultdict(list)
                for value in etree.fromstring(self.zip.read(name)).xpath("/dublin_core/dcvalue"):
                    field = f"{value.get('element')}.{value.get('qualifier')}"
                    fields[field.removesuffix(".none")].append(value.text)
                self.items[fields["identifier.other"][1]] = dict(fields)

    def __getitem__(self, card):
        return self.items[card.uuid.urn]


def test_the_fields_are_those_of_the_profile(shared):
    text = (shared / "reference/bcnroc-metadata.txt").read_text(encoding="utf-8")
    qualified = set(re.findall(r"^([A-Za-z]+(?:\.[a-zA-Z]+)+)\*? [A-ZÉi]", text, re.MULTILINE))
    assert len(qualified) > 45
    ours = {name.lower() for name in BCNROC.fields}
    assert {name.lower() for name in qualified} - ours == {"identifier.uri"}
    assert [name for name in ours if not re.search(f"(?im)^{name}[* \n]", text)] == []


def test_a_photograph_is_an_item_with_what_it_says_and_inherits(archive):
    file = archive.file(
        values={
            "3.3.1": "Sotmès a condicions de reserva particulars, 01.01.2000-31.12.2030",
            "3.3.3": "Drets reservats",
            "3.1.3": "Un donant",
        }
    )
    photograph = archive.card(
        3,
        {"1.1.4": "2", "1.4.2": "Positius fotogràfics", "2.3.1": "Vista <aèria> & ]]>"}
        | {"2.3.2": "Parer, Josep", "2.4.1": "[1999]", "2.4.2": "[1999]", "2.6.9": "JPG"}
        | {"2.6.1": "Paper", "2.6.2": "9 x 13 cm", "2.9.2": "CASARAMONA", "2.9.3": "MÈXIC, c"},
        inside=file,
    )
    made = Package(archive)
    assert made.count == 3
    assert made.zip.namelist()[:2] == ["item_000001/dublin_core.xml", "item_000001/contents"]
    assert made[photograph] == {
        "title": ["Vista <aèria> & ]]>"],
        "type": ["StillImage"],
        "date.created": ["1999"],
        "description": ["Supposed date: 00.00.[1999]"],
        "contributor.author": ["Parer, Josep"],
        "contributor.other": ["Serveis tècnics"],
        "subject": ["CASARAMONA"],
        "subject.forma": ["Positius fotogràfics"],
        "coverage.spatial": ["MÈXIC, c"],
        "format": ["image/jpeg"],
        "format.extent": ["9 x 13 cm"],
        "format.medium": ["Paper"],
        "rights": ["Drets reservats"],
        "rights.accessRights": [
            "Sotmès a condicions de reserva particulars, 01.01.2000-31.12.2030"
        ],
        "rights.valid": ["2030-12-31"],
        "identifier.other": [f"{AMDS}/FMC/Q127/97-715/2", photograph.uuid.urn],
        "relation.ispartof": [
            *("Fons Municipal Contemporani", "Q127 Obres majors", "97/715 Llicència d'obres")
        ],
    }
    assert made[file]["coverage.temporal"] == ["1997-10-30/2000-12-05"]
    assert made[file]["type"] == ["Collection"]


def test_what_is_lacking_is_said_and_never_invented(archive):
    draft = archive.card(7, {"2.6.5": "Castellà"})
    made = Package(archive)
    assert made[draft].keys() == {"type", "language", "identifier.other", "relation.ispartof"}
    assert made[draft]["language"] == ["spa"]
    rows = list(csv.reader(io.StringIO(made.zip.read("lacking.csv").decode())))
    assert rows[2] == ["item_000002", str(draft.uuid), "title date.created rights"]
    assert "Conditions of use (rights), 2" in made.remarks[0]
    enter_values(archive.fonds, BCNROC, {"rights": "CC BY 4.0"}, by=archive.by)
    archive.edit(draft, {"2.3.1": "Carta", "2.4.1": "1900"})
    archive.edit(archive.series_card, {"2.4.1": "1900"})
    made = Package(archive)
    assert (made.remarks, "lacking.csv" in made.zip.namelist()) == ([], False)


def test_a_public_package_has_nothing_internal(archive):
    file = archive.file(values={"3.3.4": "SECRET", "1.5.2": "SECRET", "4.3": "SECRET"})
    store(archive, 7, {"2.3.1": ["a\x01b"]}, inside=file)
    entered = {"identifier.imagurbcd": "SECRET", "rights.holder": "SECRET"}
    enter_values(archive.series, BCNROC, entered, by=archive.by)
    publish_all()
    archive.card(7, {"2.3.1": "SECRET"}, inside=file)
    assert Package(archive)[file]["rights.holder"] == ["SECRET"]
    public = Package(archive, public=True)
    assert public.count == 3
    assert "SECRET" not in str(public.items)


def test_its_size_is_bounded_and_its_queries_do_not_grow(archive, monkeypatch):
    counts = []
    enter_values(archive.fonds, BCNROC, {"rights": "CC BY 4.0"}, by=archive.by)
    for count in (2, 100):
        store(archive, 7, {}, inside=store(archive, 2, {}, count=count), count=count)
        with CaptureQueriesContext(connection) as queries:
            Package(archive)
        counts.append(len(queries))
    assert counts[0] == counts[1]
    monkeypatch.setattr(package, "MOST_ITEMS", 200)
    with pytest.raises(ValidationError, match="at most 200"):
        Package(archive)
