"""What other systems read in our EAD."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from descriptions.cards import Kept
from descriptions.models import Card
from exchange.exporting.ead.names import name_tag
from tests.archive import AMDS
from tests.exchange.exporting.finding_aids import FindingAid
from tests.exchange.exporting.outputs import store
from tests.exchange.exporting.test_nothing_is_lost import every_marker, marked  # noqa: F401

pytestmark = pytest.mark.parametrize("format", ["ead", "ead3"])

# By the crosswalk of ISAD(G), NODAC and EAD.
TAGS = {
    "unitid": "1.1.4 1.1.5",
    "unittitle": "2.3.1",
    "unitdate": "2.4.1 2.4.2",
    "physdesc": "2.7.1 2.7.2 2.6.1 2.6.2",
    "origination": "2.3.4",
    "langmaterial": "2.6.5",
    "bioghist": "2.10",
    "custodhist": "2.11",
    "acqinfo": "3.1 3.1.1 3.1.2 3.1.3",
    "scopecontent": "2.5.1 2.5.2",
    "appraisal": "3.2.1 3.2.2",
    "arrangement": "2.2",
    "accessrestrict": "3.3.1 3.3.2",
    "userestrict": "3.3.3 3.3.4",
    "phystech": "2.6.3 2.6.4 2.6.7 2.6.17 4.2.10 4.2.11",
    "otherfindaid": "4.2.6",
    "altformavail": "1.5.5 2.6.14",
    "relatedmaterial": "4.2.1 4.2.5",
    "bibliography": "4.2.3 3.4.2",
    "controlaccess": "2.9.1 2.9.2 2.9.3",
    "odd": "1.1.2 1.4.1 1.5.1 2.3.2 2.8 4.1 4.2 4.3",
}


def test_every_element_of_every_format_is_in_its_tag(shared, marked, format):  # noqa: F811
    aid = FindingAid(shared, format)
    for card, values, kept in marked:
        own = "".join(aid.texts("*[not(self::e:c or self::e:dsc)]", card))
        said = {code: held for code, held in values.items() if code != "2.1"}
        assert [marker for marker in every_marker(said, kept) if marker not in own] == []
        for tag, codes in TAGS.items():
            text = "".join(aid.texts(f"e:{tag}", card) + aid.texts(f"e:did/e:{tag}", card))
            assert all(v in text for code in codes.split() for v in values.get(code, ())), tag
    card, values, _kept = marked[7]
    assert aid.texts(f"e:odd[e:p='{values['2.3.6'][0]}']/e:head", card) == ["Addressee"]


def test_levels_dates_languages_and_access_points(shared, archive, format):
    file = archive.file(
        values={
            "2.1": "Expedient",
            "2.6.5": "Català; Francès; Llengua de signes",
            "2.9.2": "PUIG I CADAFALCH, Josep (arquitecte); FUNDACIÓ LA CAIXA",
            "2.9.3": "MÈXIC, c",
        }
    )
    photograph = archive.card(
        3, {"1.1.4": "2", "2.4.1": "[5/1998]", "2.4.2": "[5/1998]"}, inside=file
    )
    archive.edit(archive.series_card, {"2.4.1": "1990", "2.4.4": "31.12.2002"})
    aid = FindingAid(shared, format)
    assert aid.count == 3
    assert aid.find("ancestor-or-self::*/@level", photograph) == [
        *("fonds", "otherlevel", "series", "file", "item")
    ]
    assert aid.find("//@otherlevel") == ["Secció"]
    assert aid.find("//e:unitdate/@normal") == [
        "1990/2002-12-31",
        "1997-10-30/2000-12-05",
        "1998-05",
    ]
    assert aid.find("//e:unitdate[@certainty='approximate']/text()") == ["00.[05.1998]"]
    assert aid.texts("e:did/e:unitid", photograph) == [f"{AMDS}/FMC/Q127/97-715/2", "2"]
    assert aid.find("e:did//e:language/@langcode", file) == ["cat", "fre"]
    assert [point.tag.partition("}")[2] for point in aid.find("e:controlaccess/*", file)] == [
        *("subject", "persname", "corpname", "geogname")
    ]
    assert aid.texts("e:did/e:origination", file) == ["Serveis tècnics"]
    assert aid.texts("e:did/e:origination", photograph) == []  # its file has said it
    if format == "ead3":
        assert aid.find("e:did//@standarddate", file) == ["1997-10-30", "2000-12-05"]


def test_a_nearly_empty_draft_and_odd_dates_are_valid(shared, archive, format):
    for number in range(2, 8):
        assert FindingAid(shared, format, archive.card(number)).count == 1
    archive.card(2, {"2.4.2": "03.00.0950"})
    archive.card(2, {"2.4.1": "2990", "2.4.2": "9999"})
    assert FindingAid(shared, format).find("//e:unitdate/@normal") == ["0950"]
    archive.entry("BUIT", "Un fons sense res")
    assert FindingAid(shared, format, fonds="BUIT").texts("//e:unittitle") == ["Un fons sense res"]


def test_a_card_alone_says_where_it_stands_and_what_it_inherits(shared, archive, format):
    archive.file("97/716", {"2.3.1": "Un altre expedient"})
    document = archive.card(7, {"2.3.1": "Memòria"}, inside=archive.file())
    aid = FindingAid(shared, format, document)
    assert aid.texts("/e:ead/e:archdesc/e:did/e:unittitle") == ["Memòria"]
    assert aid.texts("//e:origination") == ["Serveis tècnics"]
    assert aid.texts("//e:fileplan/e:p") == [
        *("Fons Municipal Contemporani", "Urbanisme", "Obres majors", "Llicència d'obres")
    ]
    assert b"Un altre" not in aid.data


def test_no_text_breaks_it(shared, archive, format):
    text = 'a & b <c> ]]> "d" &amp; \x01\x0b\ufffe #set $x$ \\end{y} <!-- <?z'
    values = dict.fromkeys(("1.1.5", "2.3.1", "2.3.4", "2.5.1", "2.6.2", "2.6.5", "2.9.2"), (text,))
    entry = archive.entry('<"&>', "]]>", archive.fonds)
    card = store(archive, 2, values, entry=entry, kept=(Kept(None, text, text, '"<'),))
    assert FindingAid(shared, format).texts("e:did/e:unittitle", card) == [
        'a & b <c> ]]> "d" &amp; ␁\ufffd #set $x$ \\end{y} <!-- <?z'
    ]
    assert FindingAid(shared, format, card).count == 1


def test_what_is_internal_is_marked_so_and_never_public(shared, archive, archivist, format):
    secrets = dict.fromkeys(("1.5.2", "1.5.5", "3.1.3", "3.3.4", "4.3"), "SECRET")
    file = archive.file(values=secrets | {"1.5.4": "C-12"}, by=archivist)
    document = store(archive, 7, {}, inside=file, kept=(Kept(None, "x", "SECRET", "no-element"),))
    aid = FindingAid(shared, format)
    private = "//text()[contains(., 'SECRET') or contains(., 'archivist')]"
    assert len(aid.find(private)) == len(aid.find(f"{private}[ancestor::*/@audience]")) == 7
    Card.objects.update(published=True)
    for card in (None, document):
        public = FindingAid(shared, format, card, public=True)
        assert public.find(private) == public.find("//e:processinfo") == []
    assert FindingAid(shared, format, public=True).texts("//e:physloc") == ["C-12"]


def test_the_queries_do_not_grow_with_the_cards(shared, archive, format):
    counts = []
    for count in (2, 200):
        file = store(archive, 2, {"2.3.1": ["Expedient"]}, count=count)
        store(archive, 7, {"2.3.1": ["Document"]}, inside=file, count=count)
        with CaptureQueriesContext(connection) as queries:
            FindingAid(shared, format)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_only_an_inverted_name_is_taken_for_a_persons(format):
    people = ["Parer, Josep (fotògraf)", "d'Ors i Rovira, Eugeni", "Cerdà, Ildefons, 1815-1876"]
    bodies = ["Ajuntament de Barcelona", "Comissió de Cultura, Educació i Esports", "Obres, servei"]
    assert [name_tag(name) for name in people + bodies] == ["persname"] * 3 + ["corpname"] * 3
