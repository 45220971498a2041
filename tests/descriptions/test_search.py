"""These run on SQLite and on PostgreSQL, which must find the same cards."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from descriptions.actions.delete import delete_card
from descriptions.search import query
from descriptions.search.query import search

TITLES = {
    "posters": "Col·lecció de cartells de l'Ateneu",
    "water": "Instal·lació d’aigües a la plaça",
    "file": "Expedient 97/1594 del carrer Sant Joan-Baptista",
    "other": "Expedient 1594 de l'any 97",
    "odd": "Œuvre: NEAR and OR not, 100% <b>東京</b> Москва 1e5 3x4",
}


@pytest.fixture
def found(archive):
    names = {archive.card(7, {"2.3.1": title}).pk: name for name, title in TITLES.items()}
    return lambda text, **options: [names.get(pk) for pk in search(text, **options).pks]


def test_spellings_that_find_a_card(found):
    queries = {
        "posters": ["colleccio", "COL.LECCIÓ", "coŀlecció", "cartell", "ateneu", "L’ATENEU"],
        "water": [
            "installacio",
            "d'aigues",
            "aigües",
            "placa",
            "Plac\u0327a",
            "plaça instal·lació",
        ],
        "file": ["97/1594", "97-1594", "joan baptista", "Sant Joan-Baptista", "carrers"],
        "odd": ["oeuvre", "NEAR", "OR not", "100%", "東京", "москва", "1e5", "3x4"],
    }
    for name, texts in queries.items():
        assert {text: found(text) for text in texts} == {text: [name] for text in texts}


def test_a_word_is_found_in_the_singular_and_in_the_plural(archive):
    pairs = ["llicència llicències", "obra obres"]
    pairs += ["plaça places", "fotografia fotografies", "pressupost pressupostos", "aigua aigües"]
    pairs += ["acta actes", "comissió comissions"]
    missed = []
    for pair in pairs:
        one, other = pair.split()
        card = archive.card(7, {"2.3.1": other})
        missed += [pair] * (card.pk not in search(one).pks)
    assert missed == []


def test_every_word_is_needed(found):
    assert sorted(found("1594 97")) == ["file", "other"]
    assert found("cartells aigües") == []


def test_codes_inherited_values_and_numbers_are_searched(archive):
    file = archive.file("97/715", {"1.5.4": "C-12/3"})
    document = archive.card(7, inside=file)
    for text in ("97/715", "serveis tecnics", "q127 97/715", "FMC 715"):
        assert sorted(search(text).pks) == [file.pk, document.pk], text
    assert search("c-12/3").pks == [file.pk]


def test_a_title_ranks_above_a_summary(archive):
    summary = archive.card(7, {"2.3.1": "Informe", "2.5.1": "Sobre el safareig"})
    title = archive.card(7, {"2.3.1": "Safareig", "2.5.1": "Sobre un informe"})
    assert search("safareig").pks == [title.pk, summary.pk]


def test_the_index_follows_edits_and_deletions(archive):
    card = archive.card(7, {"2.3.1": "Safareig"})
    archive.edit(card, {"2.3.1": "Escorxador"})
    assert (search("safareig").total, search("escorxador").total) == (0, 1)
    delete_card(card.uuid, by=archive.by)
    assert search("escorxador").total == 0


def test_pages_fonds_and_very_common_words(archive, found, monkeypatch):
    both = found("expedient")
    assert [found("expedient", offset=n, limit=1) for n in (0, 1, 10**30)] == [
        both[:1],
        both[1:],
        [],
    ]
    assert found("expedient", fonds_id=archive.fonds.pk) == both
    assert found("expedient", fonds_id=archive.entry("AHP", "Poblenou").pk) == []
    monkeypatch.setattr(query, "MOST_RANKED", 1)
    assert found("expedient") == ["file", "other"]


def test_operators_are_only_text(found):
    for text in ('"ateneu', "ateneu*", "-ateneu", "!ateneu", "(ateneu", "^ateneu", "ateneu\x00\\"):
        assert found(text) == ["posters"], text
    for text in ("", "*", '""', "...", "l'", "\ud800", "title:ateneu", "ateneu OR aigües", "%s"):
        assert found(text) == [], text
    for text in ("'; DROP TABLE x; --", "ateneu | aigües", "a" * 10**5, "a-" * 5_000, "x " * 5_000):
        assert found(text) == [], text[:20]


def test_a_very_long_text_is_indexed(archive):
    text = " ".join(f"m{number}" for number in range(25_000))
    card = archive.card(7, {"2.5.1": f"{text} safareig"})
    assert search("m7 safareig").pks == [card.pk]


@settings(suppress_health_check=list(HealthCheck), max_examples=40)
@given(
    st.text(st.sampled_from("aeilnsçÀ19·.,'’\"-/:*&|!()<>\\ ²ºª½ßøł東й"), min_size=1, max_size=14)
)
def test_a_card_is_found_by_its_own_title(archive, title):
    card = archive.card(7, {"2.3.1": f"Safareig {title}"})
    assert card.pk in search(f"{title} safareig", limit=100).pks
