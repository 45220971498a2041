from datetime import date

import pytest
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from descriptions.actions.terms import merge_terms
from descriptions.quality.measures import extent_amounts
from descriptions.quality.models import Kind
from descriptions.quality.near_terms import similar
from tests.archive import AMDS
from tests.browsing import address, visit


def tab(slug):
    return reverse("quality", args=[slug])


def dated(start, end=""):
    return {"2.4.1": start, "2.4.2": end}


def test_a_date_is_outside_only_if_no_reading_puts_it_inside(archive, found):
    file = archive.file("1", dated("30.10.1997", "05.12.2000"))
    for vague in ("1997", "12/2000", "2000"):
        archive.card(7, dated(vague, vague), inside=file)
    archive.card(7, dated("[1999]", "[2005]"), inside=file)
    early, late = (archive.card(7, dated(d, d), inside=file) for d in ("9/1997", "06.12.2000"))
    assert found(Kind.DATES) == [[early.pk, late.pk]]


def test_cards_answer_to_the_nearest_dated_card_and_an_open_series_has_no_end(archive, found):
    archive.card(0, {"1.1.1": AMDS} | dated("1900", "1950"), entry=archive.fonds)
    file = archive.file("1", dated("1997", "2000"))
    assert found(Kind.DATES) == [[file.pk]]
    archive.edit(archive.series_card, dated("1940"))
    assert found(Kind.DATES) == []
    archive.edit(archive.series_card, dated("1998"))
    assert found(Kind.DATES) == [[archive.series_card.pk], [file.pk]]


def test_widening_takes_in_the_cards_outside(archive, archivist_client):
    archive.edit(archive.series_card, dated("1990", "1998"))
    archive.file("1", dated("1991", "05.12.2000"))
    archive.file("2", dated("1995", "1999"))
    done = visit(archivist_client, tab("dates")).press("Widen its dates").press("Apply")
    assert archive.read(archive.series_card).dates == "00.00.1990-05.12.2000"
    assert "Nothing is waiting" in done.text


def test_duplicates_share_a_number_or_all_that_would_tell_them_apart(archive, found):
    first, twin = archive.file("97/1"), archive.file("97/2")
    renamed = archive.file("97 / 1", {"2.3.1": "Una altra obra"})
    archive.file("97/1", {"2.3.1": "En una altra sèrie"}, entry=archive.section)
    archive.file("97/3", {"1.5.4": "Caixa 8"})
    for number in "45":
        archive.file(number, dated("1950", "1950"))
        shot = {"1.1.4": number, "2.3.1": "Festa major"} | dated("15.08.1950", "15.08.1950")
        archive.card(3, shot, inside=first)
    assert found(Kind.NUMBER) == [[first.pk, renamed.pk]]
    assert found(Kind.CONTENT) == [[first.pk, twin.pk]]


def test_a_dismissed_finding_returns_only_when_it_grows(archive, archivist_client):
    for title in "AB":
        archive.file("1", {"2.3.1": title})
    listing = visit(archivist_client, tab("duplicates"))
    assert listing.follow("The number 1 is repeated").at("//mark") == ["A", "B"]
    assert "is repeated" in listing.press("It is no fault").press("Undo").text
    emptied = listing.press("It is no fault")
    assert "is repeated" not in emptied.text
    assert "is repeated" in emptied.follow("Dismissed findings (1)").text
    archive.file("1", {"2.3.1": "C"})
    assert "is repeated" in visit(archivist_client, tab("duplicates")).text


def test_carriers_are_listed_from_a_year_before_they_expire(archive, reader_client):
    year = date.today().year
    for number, expiry in enumerate((f"01.01.{year + 1}", "2001", f"01.01.{year + 3}")):
        archive.file(str(number), {"4.2.11": expiry})
    assert visit(reader_client, tab("expiry")).at("//h3") == [
        "Expired on 00.00.2001",
        f"Will expire on 01.01.{year + 1}",
    ]


@pytest.mark.parametrize(
    ("one", "other", "alike"),
    [
        ("Carrer Àvila", "Carrer d'Àvila", True),
        ("Puig, Joan", "Joan Puig", True),
        ("LLICÈNCIA", "LLICÈNCIES", True),
        ("Urbanisme", "Urbansime", True),
        ("Poble Nou", "Poblenou", True),
        ("Port", "Porta", False),
        ("Caixa 12", "Caixa 13", False),
        ("Caixa 1/2", "Caixa 2/1", False),
        ("Pere III", "Pere II", False),
        ("Vila, Francisco", "Vila, Francisca", False),
        ("Importació", "Exportació", False),
    ],
)
def test_similar_terms(one, other, alike):
    assert bool(similar({1: one, 2: other, 3: "Mercats"}, plurals=True)) == alike


@given(st.lists(st.text("abs 1,'·İß", max_size=10), max_size=8))
def test_any_names_give_ordered_pairs_of_them(names):
    pairs = similar(dict(enumerate(names)), plurals=True)
    assert all(0 <= one < other < len(names) for one, other in pairs)


@given(st.text("0159.,( aà-x", max_size=30))
def test_any_extent_gives_amounts_that_a_column_can_hold(text):
    assert all(0 < amount <= 10**12 for amount in extent_amounts(None, [text]).values())


def test_similar_terms_lead_to_the_merge(archive, administrator_client):
    singular = archive.term("subjects", "OBRA")
    archive.file()
    listing = visit(administrator_client, tab("terms"))
    assert listing.texts("finding__count") == ["1 card", "0 cards"]
    assert listing.follow("Merge into this one").heading == "Merge terms"
    merge_terms([singular], into=archive.subject, by=archive.by)
    assert "Nothing is waiting" in visit(administrator_client, tab("terms")).text


def test_a_grouping_shows_what_is_below_beside_what_it_says(archive, reader_client):
    def rows(url):
        page = visit(reader_client, url).follow("Dates and extent computed from below")
        return page.at("//tbody/tr/td")

    archive.edit(archive.series_card, dated("1990", "1999") | {"2.7.1": "4,5 m.l."})
    counted = archive.file("1", dated("1991", "1992") | {"2.7.2": "1 caixa (malmesa)"})
    archive.card(7, {"2.7.2": "30 fulls"}, inside=counted)
    silent = archive.file("2", dated("1995", "05.12.2000") | {"2.7.2": ""})
    archive.card(7, dated("5/1996", "1997") | {"2.7.2": "1.200 caixes"}, inside=silent)
    assert rows(address(archive.series_card)) == [
        *("00.00.1990-00.00.1999", "00.00.1991 - 05.12.2000 1 card outside"),
        *("4,5 m.l.", "1,201 caixes"),
        *("", "4 (Composite unit: 2; Textual document: 2)"),
    ]
    assert rows(address(silent))[1::2] == [
        *("00.05.1996 - 00.00.1997", "1,200 caixes", "1 (Textual document: 1)")
    ]
    # The series' card states its extent, so its files are not counted again.
    assert rows(reverse("entry", args=[archive.section.pk]))[:2] == [
        *("00.00.1990 - 05.12.2000", "4.5 m.l.")
    ]
