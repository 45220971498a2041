import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tables.folding import fold, key_of, one_line, paragraphs

texts = st.text(st.sampled_from("aLlÀçŀĿ·.'’´ -–,()\t\n\u0301\u00a0\u00ad\u200bßİΣ1º"), max_size=12)


@pytest.mark.parametrize(
    "spellings",
    [
        ("Col·lecció", "COL.LECCIÓ", "col•leccio", "Coŀlecció", "COĿLECCIÓ", "colleccio"),
        ("d'obres", "D’Obres", "d´obres", "d`obres", "d' obres"),
        ("Sèrie", "Se\u0300rie", " serie. ", "Sè\u00adrie", "\ufeffSÈRIE"),
        ("Puig, Joan (1900-1970)", "PUIG,JOAN( 1900 – 1970 )", "Puig,\u00a0Joan (1900‑1970)"),
        ("Œuvre", "oeuvre"),
    ],
)
def test_spellings_of_one_name_share_a_key(spellings):
    assert len({key_of(spelling) for spelling in spellings}) == 1


@pytest.mark.parametrize(
    ("one", "other"), [("3.1", "3.10"), ("1.11", "11.1"), ("4.1.2", "4.1.2 bis"), (".", "")]
)
def test_different_codes_do_not(one, other):
    assert key_of(one) != key_of(other)


def test_stored_text_keeps_its_letters_and_loses_what_cannot_be_seen():
    assert one_line(" Col·leccio\u0301\x00d’art\u200b\n") == "Col·lecció d’art"
    assert paragraphs("\nUn \r\n\r\n Dos\n") == "Un\n\nDos"


@given(texts | st.text(max_size=8))
def test_doing_it_twice_changes_nothing(text):
    for tidy in (one_line, paragraphs, fold):
        assert tidy(tidy(text)) == tidy(text)


@given(texts)
def test_a_key_ignores_case_and_composition(text):
    assert key_of(text.upper()) == key_of(text) == key_of(unicodedata.normalize("NFD", text))
