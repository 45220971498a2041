from dataclasses import replace
from urllib.parse import urlencode

import pytest
from django.db import connection

from descriptions.actions.charts import save_in_chart
from descriptions.cards import Kept
from descriptions.search import census
from descriptions.search.criteria import Criteria
from descriptions.search.engine import count, find, matching_pks
from descriptions.search.entries import matching_entries
from descriptions.search.highlighting import Highlighter
from descriptions.search.spelling import did_you_mean
from tables.models import Term
from tests.descriptions.search.conftest import counts, pks, run
from tests.publishing import publish


def meeting(element, test, value="", **options):
    return sorted(run(urlencode({"element": element, "test": test, "value": value}), **options).pks)


def test_facets_count_inherited_values_and_each_count_is_what_choosing_it_finds(archive, written):
    file = archive.file(values={"2.9.2": "Puig, Josep", "2.9.3": "GRÀCIA"})
    archive.card(3, inside=file)
    archive.card(7, {"2.3.4": archive.term("producers", "Alcaldia").name}, inside=file)
    below = archive.entry("Q127.1", "Enderrocs", archive.series, "Subsèrie")
    written({"2.9.2": "Puig, Josep"}, entry=below)
    written("Nòmina", entry=archive.entry("VAP", "Vapor Rovira"))
    everything = run("")
    assert counts(everything, "producer") == {"Serveis tècnics": 2, "Alcaldia": 1}
    assert counts(everything, "fonds") == {"Fons Municipal Contemporani": 5, "Vapor Rovira": 1}
    assert counts(everything, "series") == {"Q127 Obres majors": 5}
    assert counts(everything, "name") == {"Puig, Josep": 2}
    assert len(everything.facets) == 10
    for key, _label, values in everything.facets:
        for value in values:
            assert count(Criteria().with_filter(key, value.value)) == value.count, (key, value)
    inside = run(f"series={archive.series.pk}")
    assert counts(inside, "series") == {"Q127 Obres majors": 5, "Q127.1 Enderrocs": 1}
    assert run(f"series={archive.section.pk}&format=3&format=2").total == 2
    assert run("producer=Alcaldia&producer=serveis+tecnics").total == 0


def test_a_free_text_and_a_later_term_that_read_the_same_are_one_value(archive):
    archive.card(7, {"2.9.3": "GRÀCIA"})
    archive.term("places", "GRÀCIA")
    archive.card(7, {"2.9.3": "GRÀCIA"})
    assert counts(run("place=GRÀCIA"), "place") == {"GRÀCIA": 2}


def test_dates_match_by_overlap(written):
    spans = ["00.00.1900 00.00.1990", "00.05.1950 00.05.1950", "01.01.1951 02.01.1962"]
    spans.append("00.00.1250 00.00.1250")
    long, may, later, old = written(
        *(dict(zip(("2.4.1", "2.4.2"), span.split(), strict=True)) for span in spans)
    )
    assert run("from=1950&to=1950").pks == run("from=31.05.1950&to=12/1950").pks == pks(long, may)
    assert run("from=06/1950").pks == pks(long, later)
    assert run("to=1300").pks == pks(old)
    assert run("from=1000&sort=oldest").pks == pks(old, long, may, later)
    assert run("from=1000&sort=newest").pks == pks(long, later, may, old)
    periods = run("from=1935&to=1999").periods
    assert periods[2:5] == [(1945, 1949, 1), (1950, 1954, 3), (1955, 1959, 2)]
    assert [run(f"from={first}&to={last}").total for first, last, _n in periods] == [
        period.count for period in periods
    ]


def test_any_element_can_be_asked_about(archive, written):
    file = archive.file(
        values={"2.3.1": "Mercat", "4.2": "Cal revisar", "2.3.2": "Puig; Gaudí i C."}
    )
    inside = archive.card(7, {"2.3.1": "Mercat del Born", "2.5.1": "Puig"}, inside=file)
    [odd] = written({"2.3.1": "?", "2.5.1": "Mercat"})
    series = archive.series_card
    assert meeting("2.3.1", "contains", "mercats") == pks(file, inside)
    assert meeting("2.3.1", "contains", "mercat -born") == meeting("2.3.1", "is", "MERCAT")
    assert meeting("2.3.1", "is", "MERCAT") == meeting("2.3.2", "is", "gaudi i c") == pks(file)
    assert meeting("2.3.2", "is", "gaudi") == meeting("2.3.2", "contains", '"puig gaudi"') == []
    assert meeting("2.3.1", "lacks", "born") == pks(series, file, odd)
    assert meeting("4.2", "contains", "revis*") == meeting("4.2", "filled") == pks(file)
    assert meeting("2.4.1", "is", "30/10/1997") == meeting("2.4.1", "contains", "1997") == pks(file)
    assert meeting("2.3.4", "contains", "serveis") == pks(file, inside)
    assert meeting("2.3.4", "empty") == pks(series, odd)
    assert meeting("1.3.1", "is", "q127") == pks(series, file, inside, odd)


def test_a_term_finds_the_cards_that_have_or_inherit_it(archive):
    box = archive.term("containers", "Arqueta")
    file = archive.file(values={"1.5.2": "Arqueta 12"})
    inside = archive.card(7, inside=file)
    archive.card(7, {"2.3.1": "Dipòsit central, arqueta de paper"})
    paper = Term.objects.get(name="Paper", table="supports")
    assert run(f"term={archive.building.pk}").pks == run(f"term={box.pk}").pks == pks(file, inside)
    assert run(f"term={paper.pk}").pks == pks(file)


def test_other_orders(archive, written):
    second, first = archive.file("10", {"2.3.1": "Àrea"}), archive.file("2", {"2.3.1": "Zona"})
    inside = archive.card(7, {"2.3.1": "banc"}, inside=first)
    series = archive.series_card
    assert run("sort=archive").pks == pks(series, first, inside, second)
    assert run("sort=title").pks == pks(second, inside, series, first)
    archive.edit(second, {"2.5.1": "Nou"})
    assert run("sort=changed").pks[0] == second.pk


def test_a_very_large_result_is_counted_from_a_sample(written, monkeypatch):
    cards = written(
        *({"2.3.1": "Obra menor", "2.4.1": f"00.00.{1900 + n % 50}"} for n in range(800))
    )
    exact = run("q=menor&sort=newest", limit=20)
    for limit in ("MOST_COUNTED", "MOST_TESTED", "SAMPLE_SIZE"):
        monkeypatch.setattr(census, limit, 300)
    sampled, phrase = run("q=menor&sort=newest", limit=20), run('q="obra menor"')
    assert (exact.approximate, sampled.approximate, sampled.pks) == (False, True, exact.pks)
    assert sampled.estimated == (connection.vendor == "postgresql")
    assert sampled.total == (pytest.approx(800, rel=0.05) if sampled.estimated else 800)
    assert run("q=menor", facets=False).total == 800
    assert sum(counts(sampled, "format").values()) == pytest.approx(800, rel=0.05)
    assert (phrase.estimated, phrase.total) == (True, pytest.approx(800, rel=0.05))
    assert phrase.pks == list(matching_pks(Criteria('"obra menor"'))) == pks(*cards)


def test_what_cannot_be_read_finds_nothing_rather_than_everything(archive):
    for query in ("fonds=FMC", "format=9", "from=ahir", "from=2000&to=1900", "element=9&value=x"):
        criteria = Criteria.from_query(query)
        assert (list(matching_pks(criteria)), len(criteria.problems)) == ([], 1), query
        assert Criteria.from_query(criteria.query_string()) == criteria


def test_the_public_finds_nothing_that_is_hidden(archive, written):
    internal = {"1.5.2": "Caixa amagada", "3.1.3": "Amagada", "4.3": "Amagada", "1.5.4": "C-7"}
    shown = archive.file(values={"2.3.1": "Mercat"} | internal)
    inside = archive.card(7, {"2.3.1": "Mercat"}, inside=shown)
    hidden = archive.file("2", {"2.3.1": "Mercat reservat", "2.9.3": "RESERVAT"})
    in_hidden = archive.card(7, {"2.3.1": "Mercat reservat"}, inside=hidden)
    closed = archive.entry("Q128", "Reservat", archive.section, "Sèrie")
    [withheld] = written("Mercat reservat", entry=closed, published=True)
    [kept] = written("Mercat", kept=(Kept(None, "Nota", "Amagada", "unknown"),), published=True)
    publish(shown, inside, in_hidden)
    assert withheld.pk in run("q=mercat", public=True).pks
    closed.withheld = True
    save_in_chart(closed, by=archive.by)

    public = run(f"q=mercat&series={closed.pk}&series={archive.series.pk}", public=True)
    assert sorted(public.pks) == pks(shown, inside, kept)
    assert "reservat" not in str(public).lower()
    assert "state" not in [facet.key for facet in public.facets]
    assert run("q=c-7", public=True).pks == pks(shown)
    for query in ("q=amagada", "q=amag*", "q=reservat", f"term={archive.building.pk}"):
        assert (run(query).total > 0, run(query, public=True).total) == (True, 0), query
    assert run("q=mercat+-amagada", public=True).total == 3
    assert meeting("4.3", "filled", public=True) == meeting("4.3", "empty", public=True) == []
    for slip in ("amagade", "reservad"):
        assert did_you_mean(Criteria(slip))
        assert did_you_mean(Criteria(slip), public=True) == ""
    criteria = Criteria("amagada")
    assert Highlighter(criteria, public=True).excerpts(archive.read(shown)) == []
    assert matching_entries(replace(criteria, text="reservat")) == [closed]
    assert matching_entries(replace(criteria, text="reservat"), public=True) == []
    assert find(Criteria("mercat"), public=True, facets=False).total == 3
