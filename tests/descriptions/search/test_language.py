"""The same expectations hold on SQLite and on PostgreSQL, which must find the same cards."""

from hypothesis import given
from hypothesis import strategies as st

from descriptions.search.query import search
from descriptions.search.words import placed_words, words

SPELLINGS = {
    "Vila de Gràcia": ["gracia", "GRÀCIA", "Gra\u0300cia", "vila de gracia", "vila a Gràcia"],
    "Obres a l’Eixample": ["eixample", "l'eixample", "L’EIXAMPLE", "l´Eixample", "d'eixample"],
    "Col·lecció de cartells": [
        *("colleccio", "col.lecció", "COL.LECCIÓ", "coŀlecció", "COĿLECCIÓ", "col•lecció"),
        *("col-lecció", "col·leccions", "colleccions", "cartell", "col·l*"),
    ],
    "Instal.lació d'aigües": ["instal·lació", "installacio", "aigua", "d’aigues"],
    "Novel-la del Paral-lel": ["novel·la", "paral·lel"],
    "Plànol de la plac\u0327a": ["planols", "Plànols", "plaça", "placa", "places"],
    "Família Vidal-López": ["vidal", "lopez", "vidal-lopez", "Vidal López"],
    "Vist a Sabadell.Llicència": ["sabadell", "llicencies"],
    "Œuvre: NEAR and OR not, 100% <b>東京</b> Москва 1e5 3x4": [
        *("oeuvre", "NEAR", "OR not", "100%", "東京", "москва", "1e5", "3x4", "мос*"),
    ],
}
NUMBER = """
    llicència llicències, obra obres, fotografia fotografies, pressupost pressupostos, acta actes,
    comissió comissions, camí camins, camió camions, bosc boscos, gas gasos, pis pisos, mà mans,
    congrés congressos, índex índexs, annex annexos, platja platges, finca finques, botiga botigues,
    llengua llengües, passeig passejos, braç braços, ciutadà ciutadans, país països,
    tècnic tècniques, esportiu esportiva, construcción construcciones, solar solars, luz luces,
    hospital hospitales, plano planos, ley leyes, propiedad propiedades, bé béns
"""
# The Snowball stemmer gives most of these pairs one stem.
UNLIKE = """
    mercat Mercè, carrer carro, carrer carrera, port porta, port portal, marina mar, casa cas,
    camí camió, Sants Santos, parc parcel·la, pis pi
"""


def _pairs(text):
    return [pair.split() for pair in text.split(",")]


def test_spellings_that_find_a_card(written):
    for card, texts in zip(written(*SPELLINGS), SPELLINGS.values(), strict=True):
        found = {text: search(text).pks for text in texts}
        assert {text: pks for text, pks in found.items() if pks != [card.pk]} == {}


def test_a_word_is_found_in_the_singular_and_in_the_plural(written):
    pairs = [*_pairs(NUMBER), *(pair[::-1] for pair in _pairs(NUMBER))]
    cards = written(*(title for title, _text in pairs))
    sought = zip(cards, pairs, strict=True)
    assert [pair for card, pair in sought if card.pk not in search(pair[1], limit=99).pks] == []


def test_different_words_are_not_taken_for_each_other(written):
    pairs = [*_pairs(UNLIKE), *(pair[::-1] for pair in _pairs(UNLIKE))]
    cards = written(*({"2.3.1": title} for title, _text in pairs))
    sought = zip(cards, pairs, strict=True)
    assert [pair for card, pair in sought if card.pk in search(pair[1], limit=99).pks] == []


def test_every_start_of_a_word_is_a_prefix_of_it(written):
    [card] = written("Urbanitzacions")
    for length in range(7, 15):
        assert search("urbanitzacions"[:length] + "*").pks == [card.pk]
    assert search("urbanitz").pks == search("urbanitzat*").pks == []


@given(st.lists(st.sampled_from([*SPELLINGS, "l'1", "d’Ors", "n.º 3", "se'n", "Ll.L", "L. l"])))
def test_highlighting_sees_the_words_that_the_index_holds(texts):
    text = " ".join(texts)
    assert [word for word, _start, _end in placed_words(text)] == words(text)
