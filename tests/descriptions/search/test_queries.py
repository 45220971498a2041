import json
import random

from django.core.management import call_command
from django.db import connection
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from classification.models import Subdivision
from descriptions.actions.charts import save_in_chart
from descriptions.actions.delete import delete_card
from descriptions.cards import Kept
from descriptions.management.commands.search import Command
from descriptions.search import ordering, tokens
from descriptions.search.criteria import Criteria
from descriptions.search.engine import find
from descriptions.search.highlighting import Highlighter
from descriptions.search.query import search
from descriptions.search.spelling import did_you_mean
from tests.descriptions.search.conftest import pks


def found(text):
    return sorted(search(text, limit=1_000).pks)


def test_phrases_exclusion_and_alternatives(archive, written):
    born, reversed_, fair, apart = written(
        "Mercat del Born",
        "Born: del mercat",
        "Fira del Born",
        {"2.3.1": "Mercat", "2.5.1": "Del Born", "2.3.2": "Pere Mercat; Del Born"},
    )
    assert found('"mercat del born"') == found("«Mercat del Born»") == pks(born)
    assert found('"mercat del bo*"') == found('"mercat del bo"*') == pks(born)
    assert found('"mercats del born"') == []
    assert found("born -mercats") == pks(fair)
    assert found('born -"mercat del born"') == pks(reversed_, fair, apart)
    assert found("-born") == pks(archive.series_card)
    assert found('fira OR "born del"') == pks(reversed_, fair)
    assert found('"born') == found("(born)") == found("born - ") == found("born")
    assert found("born fira mercat") == found("***") == found("l'") == []


def test_small_words_count_only_in_capitals_or_alone(written):
    first, second = written("Carrer Jaume I", "Carrer Jaume II")
    assert found("carrer de Jaume") == pks(first, second)
    assert found("Jaume I") == found("i") == pks(first)


def test_codes_are_found_as_typed(archive, written):
    file = archive.file("97/1594", {"1.5.4": "C-12/3"})
    document = archive.card(7, {"1.1.4": "14"}, inside=file)
    _apart, _longer, dated = written("Núm. 1594 del 97", "97/15940", {"2.4.1": "03.05.1970"})
    assert search("97/1594").pks == search("97-1594").pks == pks(file, document)
    assert found("c-12/3") == pks(file)
    assert found("10/1997") == found("05/1970") == []  # a file number, not a month
    assert found("3/5/1970") == found("03.05.1970") == found("1970") == pks(dated)
    for card in (archive.series_card, file, document):
        assert found(archive.read(card).reference_code) == pks(card)
    assert found("fmc/q127/97/1594/14") == pks(document)
    assert found("FMC/Q127/97-1594/15") == []


def test_a_reference_code_with_a_subdivision_or_nested_files(archive, written):
    subdivision = Subdivision(entry=archive.fonds, code="E40", name="Memòries")
    save_in_chart(subdivision, by=archive.by)
    [outer] = written({"1.1.5": "7"}, format=2, subdivision_ids=(subdivision.pk,))
    [inner] = written({"1.1.5": "8"}, format=2, parent_id=outer.pk)
    [document] = written({"1.1.4": "9"}, parent_id=inner.pk)
    assert archive.read(document).reference_code.endswith("/Q127 E40/7/8/9")
    for card in (outer, inner, document):
        assert found(archive.read(card).reference_code) == pks(card)


def test_inherited_and_kept_values_are_searched_but_not_unsearchable_elements(archive, written):
    file = archive.file(values={"4.2": "Safareig"})
    document = archive.card(7, inside=file)
    [kept] = written("Carta", kept=(Kept(None, "Observacions", "Cremat el 1936", "unknown"),))
    assert found("serveis tecnics") == found("diposit central") == pks(file, document)
    assert found("cremats") == pks(kept)
    assert found("safareig") == []


def test_the_best_matches_come_first(archive, written, monkeypatch):
    entry = archive.entry("Q128", "Safareig públic", archive.section, "Sèrie")
    [by_place] = written("Rebut", entry=entry)
    summary, partly, apart, longer, exact = written(
        {"2.3.1": "Informe", "2.5.1": "Sobre un safareig públic"},
        {"2.3.1": "Safareig", "2.5.1": "És públic"},
        "Públic al safareig",
        "Reforma del safareig públic",
        "Safareig públic",
    )
    series = archive.card(1, entry=entry)
    expected = pks(series, exact, longer, apart, partly, summary, by_place)
    assert search("safareig public").pks == expected
    monkeypatch.setattr(ordering, "MOST_RANKED", 3)
    pages = [search("safareig public", offset=n, limit=2).pks for n in (0, 2, 4, 6, 10**30)]
    assert [pk for page in pages for pk in page] == expected[:3] + sorted(expected[3:])


def test_the_index_follows_edits_and_deletions_and_can_be_written_again(archive):
    card = archive.card(7, {"2.3.1": "Safareig"})
    archive.edit(card, {"2.3.1": "Escorxador"})
    assert (found("safareig"), found("escorxador")) == ([], pks(card))
    with connection.cursor() as cursor:
        cursor.execute("UPDATE descriptions_search SET rowid = rowid + 1000")
    call_command("reindex")
    assert found("escorxador") == pks(card)
    delete_card(card.uuid, by=archive.by)
    assert found("escorxador") == []


def test_a_phrase_is_found_at_the_end_of_a_very_long_text(written):
    """A tsvector with positions would keep only the first 256 of a word, and none past 16,383."""
    text = " ".join(f"de m{number}" for number in range(18_000))
    [card] = written({"2.5.1": f"{text} carrer de Gràcia"})
    assert found('m7 "carrer de gracia"') == pks(card)


def test_each_element_has_a_mark_of_its_own():
    assert len(set(tokens.MARKS.values())) == len(tokens.MARKS)


def test_the_database_agrees_with_a_plain_reading_of_random_queries(archive, written):
    """Run on each database, this shows that both find the same cards."""
    chance = random.Random(4)
    vocabulary = ["nau", "naval", "moll", "dic", "far", "fanal", "grua"]
    titles = [" ".join(chance.choices(vocabulary, k=4)) for _card in range(60)]
    texts = {card.pk: f" {title} " for card, title in zip(written(*titles), titles, strict=True)}
    texts[archive.series_card.pk] = ""

    def term():
        one, other = chance.choices(vocabulary, k=2)
        phrase, prefix = (f'"{one} {other}"', f" {one} {other} "), (f"{one[:2]}*", f" {one[:2]}")
        return chance.choice([(one, f" {one} "), phrase, prefix])

    for _query in range(60):
        typed, expected = [], set(texts)
        for excluded in chance.choices([False, True], k=chance.randint(1, 3)):
            options = [term() for _each in range(1 if excluded else chance.randint(1, 2))]
            typed.append("-" * excluded + " OR ".join(text for text, _needle in options))
            holding = {pk for pk, text in texts.items() if any(n in text for _t, n in options)}
            expected = expected - holding if excluded else expected & holding
        assert found(" ".join(typed)) == sorted(expected), typed


@settings(suppress_health_check=list(HealthCheck), max_examples=30)
@given(st.text("aeilnsçÀ19·.,'’/:&|!()<>\\ ²ºª½ßøł東й", min_size=1, max_size=14))
def test_a_card_is_found_by_its_own_title(written, title):
    [card] = written(f"Safareig {title}")
    assert card.pk in found(f"{title} safareig")
    assert card.pk in found(f'"Safareig {title}"')


def test_did_you_mean(written):
    written("Llicència d'obres a l'Eixample", "Col·lecció de Gràcia", "Escorxadors")
    meant = {
        "eixampla": "eixample",
        "llicensia d'obres": "llicència d'obres",
        "coleccio": "col·lecció",
        '"Gracai" -born': '"gràcia" -born',
        "escorchadro": "",
        "escorxadrros": "escorxadors",
        "urbansime": "urbanisme",  # an entry with no card
        "eixampla escorxadors": "",  # no card has both
        "zzzz": "",
    }
    assert {typed: did_you_mean(Criteria(typed)) for typed in meant} == meant


def test_matches_are_marked_in_the_text_as_it_is_written(archive):
    title = "<b>Plànol</b> de l’Eixample, col·lecció 97/1594"
    marked = Highlighter(Criteria("planols eixample colleccio 97/1594 -de")).mark(title)
    assert marked == (
        "&lt;b&gt;<mark>Plànol</mark>&lt;/b&gt; de l’<mark>Eixample</mark>, "
        "<mark>col·lecció</mark> <mark>97/1594</mark>"
    )
    file = archive.file(values={"2.5.1": f"{'Abans. ' * 60}Un safareig. {'Després. ' * 60}"})
    date, summary = Highlighter(Criteria("safareig 30/10/1997")).excerpts(archive.read(file))
    assert date.html == "<mark>30.10.1997</mark>"
    assert summary.html.startswith("… Abans.")
    assert "Un <mark>safareig</mark>. Després." in summary.html
    assert len(summary.html) < 250


def test_the_command_takes_a_query_that_looks_like_an_option(written, capsys, monkeypatch):
    written("Hospital", "Mercat", "Fira", "Moll")
    monkeypatch.setattr("django.core.management.base.connections.close_all", lambda: None)

    def command(*arguments):
        Command().run_from_argv(["aida", "search", *arguments, "--json", "--skip-checks"])
        out, err = capsys.readouterr()
        answer = json.loads(out)
        return answer["count"], [card["elements"].get("2.3.1") for card in answer["results"]], err

    assert command("-hospital", "--fonds", "fmc")[:2] == (4, [None, "Mercat", "Fira", "Moll"])
    assert command("-vinyes mercats") == (1, ["Mercat"], "")
    count, titles, remark = command("FMC", "--limit", "2")
    assert (count, len(titles), "--limit 5" in remark) == (5, 2, True)
    assert command("")[:2] == command("-")[:2] == (0, [])
    assert "hospital" in command("ospital")[2]


def test_a_search_past_the_limits_says_so_and_finds_nothing(written):
    [card] = written("Mercat")
    assert found("mercat " * 1_000) == pks(card)
    assert found(" OR ".join(["mercat", *(f"m{number}" for number in range(90))])) == pks(card)
    criteria = Criteria(" OR ".join(["mercat", *(f"m{number}" for number in range(200))]))
    assert (find(criteria).total, len(criteria.problems)) == (0, 1)
