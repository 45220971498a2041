"""Each kind of value, and lists of them."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from descriptions.dates import Unreadable
from descriptions.method import ELEMENTS
from descriptions.method.notation import quantity, split_values

OF_KIND = {element.kind: element for element in ELEMENTS}


def read(kind, text):
    return OF_KIND[kind].read(OF_KIND[kind].tidy(text))


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("metres", "16.870 m.l."),
        ("metres", "4,5 m.l. (548 unitats)"),
        ("extent", "140.960 unitats d'instal·lació"),
        ("extent", "1 document (8 folis)"),
        ("duration", "24 min, 3 s"),
        ("size", "347 Kbytes"),
        ("scale", "1:2000"),
        ("shots", "PM - description\nGPP - un rostre - de perfil"),
        ("yes-no", "SÍ"),
        ("yes-no", "NO"),
        ("prose", "Un paràgraf.\n\nUn altre."),
    ],
)
def test_the_manuals_examples_stay_as_they_are(kind, text):
    assert read(kind, text) == text


@pytest.mark.parametrize(
    ("kind", "typed", "understood"),
    [
        ("metres", "4.5", "4,5 m.l."),
        ("metres", "0.125 ml", "0,125 m.l."),
        ("metres", "1.250,5 metres lineals", "1.250,5 m.l."),
        ("metres", "ca. 12 m(3 caixes)", "ca. 12 m.l. (3 caixes)"),
        ("duration", "1:02:03", "1 h, 2 min, 3 s"),
        ("duration", "1 hora i 5 minuts", "1 h, 5 min"),
        ("duration", "1h30m15s", "1 h, 30 min, 15 s"),
        ("duration", "24’ 3’’", "24 min, 3 s"),
        ("duration", "24′ 3″", "24 min, 3 s"),
        ("duration", "24’ 3”", "24 min, 3 s"),
        ("duration", "45''", "45 s"),
        ("size", "1,5 GB", "1,5 GB"),
        ("size", "12 megabytes", "12 megabytes"),
        ("scale", "1 / 50 000", "1:50000"),
        ("scale", "ca. 1:2.000 (gràfica)", "ca. 1:2.000 (gràfica)"),
        ("shots", "pg: plaça\r\n\r\nPan – el port", "PG - plaça\nPAN - el port"),
        ("yes-no", "si", "SÍ"),
        ("yes-no", "FALSE", "NO"),
        ("text", " dues\tlínies\nen una ", "dues línies en una"),
        ("prose", "\n a \r\nb\x00\n", "a\nb"),
    ],
)
def test_other_spellings(kind, typed, understood):
    assert read(kind, typed) == understood


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        *(("metres", text) for text in ("molts", "-3", "3 caixes", "1,2,3", "3 m2")),
        *(("extent", text) for text in ("3", "caixes", "-1 caixa")),
        *(("duration", text) for text in ("24", "24:03", "0 s", "1:75:00", "llarga")),
        *(("size", text) for text in ("347", "gran", "3 kg")),
        *(("scale", text) for text in ("2000", "1:0", "1:", "1:20:00")),
        ("shots", "PM - plaça\nXX - port"),
        ("yes-no", "potser"),
    ],
)
def test_what_cannot_be_read_is_refused_with_an_example(kind, text):
    with pytest.raises(Unreadable, match="Write"):
        read(kind, text)


@pytest.mark.parametrize(
    ("text", "number"),
    [("16.870 m.l.", "16870"), ("4,5 m.l.", "4.5"), ("ca. 1.250,5 m.l.", "1250.5"), ("3 f.", "3")],
)
def test_the_point_groups_thousands(text, number):
    assert quantity(text) == Decimal(number)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("OBRES; CARRERS ;;", ["OBRES", "CARRERS"]),
        ("OBRES\nCARRERS", ["OBRES", "CARRERS"]),
        ("OBRES\r\nCARRERS\rPLACES", ["OBRES", "CARRERS", "PLACES"]),
        ("(Serveis municipals ; 33)", ["(Serveis municipals ; 33)"]),
        ('"a; b"; «c; d»; “e; f”; [g; (h; i)]', ['"a; b"', "«c; d»", "“e; f”", "[g; (h; i)]"]),
        ("a (b; c", ["a (b", "c"]),
        ("a) b; c) d", ["a) b", "c) d"]),
        ("L'Hospitalet; l'Escala", ["L'Hospitalet", "l'Escala"]),
        ('disc de 7"; disc de 12"', ['disc de 7"', 'disc de 12"']),
        ('"Pla 2000"; "Pla; 2010"', ['"Pla 2000"', '"Pla; 2010"']),
    ],
)
def test_lists(text, values):
    assert OF_KIND["extent"].split(text) == values


def test_a_single_value_keeps_its_semicolons():
    assert OF_KIND["prose"].split("a; b") == ["a; b"]


@given(st.text('ab1 ;()[]"«»', max_size=20))
def test_splitting_loses_nothing(text):
    assert ";".join(split_values(text)) == text


PIECES = ["1", "24", "000", ".", ",", ":", " ", "m", "min", "s", "h", "l", "(a)", "ca", "Kb", "PM-"]


@pytest.mark.parametrize("kind", ["metres", "extent", "duration", "size", "scale", "shots"])
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=5).map("".join))
def test_what_was_read_reads_the_same_again(kind, text):
    try:
        understood = read(kind, text)
    except Unreadable:
        return
    assert read(kind, understood) == understood
