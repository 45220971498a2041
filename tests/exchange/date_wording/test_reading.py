import csv
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from descriptions.dates import AidaDate, Period, Supposed, Unreadable
from exchange.date_wording import (
    OpenEnded,
    Undated,
    depends_on_order,
    proves_month_first,
    read_dates,
)
from exchange.date_wording.vocabulary import WORDS
from exchange.sheets import CalendarDate, Number


def spellings(table):
    lines = (line.split(" = ") for line in table.strip().splitlines())
    return [(text.strip(), period.strip()) for period, texts in lines for text in texts.split("¦")]


def short(text, **options):
    return str(read_dates(text, **options).period).replace("00.00.", "")


EXACT = """
03.05.1970 = 3/5/1970 ¦ 3-V-1970 ¦ 19700503 ¦ 03051970 ¦ 1970/05/03 ¦ 1970-05-03 00:00:00
03.05.1970 = May 3rd, 1970 ¦ 1970, maig, 3 ¦ 3 de mayo de 1.970 ¦ diumenge, 3 de maig de 1970
01.05.1970 = 1r de maig de 1970 ¦ 1er mai 1970 ¦ 1º de mayo de 1970 ¦ primer de maig del 1970
03.12.1964 = 3 des. 1964 ¦ 3 de des. de 1964 ¦ 3 DIC 1964 ¦ 3.XII.1964
20.01.1986 = 20-I-1986 ¦ 20 janv. 1986
00.05.1970 = 1970-05 ¦ V/1970 ¦ ??/05/1970 ¦ 1970, maig ¦ 1970-05-00
1970 = 1.970 ¦ 1970.0 ¦ l'any 1970 ¦ 1970. ¦ 1970-XX-XX ¦ 19700000
[1970] = 19[70] ¦ ¿1970? ¦ [1970?]
03.05.[1970] = 3 de maig [1970] ¦ 03.05.[1970]
03.05.1970-05.05.1970 = del 3 al 5 de maig de 1970 ¦ May 3-5, 1970 ¦ 1970 May 3-5
03.05.1970-04.06.1971 = 1970-05-03/1971-06-04 ¦ 03-05-1970-04-06-1971 ¦ 19700503-19710604
03.05.1970-04.06.1970 = 3/5-4/6/1970 ¦ 3 mai-4 juin 1970
00.05.1970-00.06.1970 = 1970, maig-juny ¦ mayo a junio de 1970
1920-1925 = de 1920 a 1925 ¦ des de 1920 fins a 1925 ¦ 1920 – 1925 ¦ 1920/25 ¦ Anys 1920-1925
[1946]-1948 = 1946?-1948
1950-1959 = 1950s ¦ años 1950 ¦ dècada de 1950
"""
LOSSY = """
1938 = Tardor 1938 ¦ finals de 1938 ¦ 1938 (còpia) ¦ 1938 (Festa Major) ¦ undated, 1938
03.05.1970 = 03/05/1970 14:30 ¦ 1970-05-03T10:20:00Z ¦ Sant Feliu de Guíxols, 3 de maig de 1970
[1900] = [ca. 1900] ¦ cap a 1900 ¦ h. 1900 ¦ v. 1900 ¦ 1900, environ ¦ s.d. [1900]
1008-[1900] = 1008-[vers 1900] ¦ 1008-ca. 1900
[1928]-[1929] = 1928 o 1929
1914-1945 = 1914-18, 1939-45 ¦ 1945, 1914 ¦ entre 1914 i 1945
1801-1900 = s. XIX ¦ Siglo XIX ¦ 19th century ¦ XIXème siècle
1701-1900 = ss. XVIII-XIX ¦ 18th-19th centuries
1851-1900 = segona meitat del segle XIX ¦ 2.ª mitad s. XIX
[1867]-[1933] = finals s. XIX - principis s. XX
1970-1979 = anys 70 del segle XX
[1960]-[1969] = 196- ¦ [196-?] ¦ 196X
[1900]-[1999] = 19-- ¦ 19??
00.01.1970-00.03.1970 = 1r trimestre 1970
00.05.2001 = 2001-05
0845-1781 = 845, copie - 1781
"""
REFUSED = """
century is not clear = Anys 70 ¦ 04-nov ¦ juil-74 ¦ 3/5/70 ¦ 3/5/936 ¦ 3 de maig
spreadsheet = 25569 ¦ 00-01-1900 ¦ 30/12/1899
slip = 01/01/0001 ¦ 139 ¦ [194] ¦ 8450
month or a year = 1910-11
calendar = an XI-1825 ¦ 12 germinal an II ¦ 300 a.C.
no day 31 = 31/02/1970
no month 25 = 03/25/1970
ends before = 1939-1936 ¦ nov.-febr. 1970
not understood = d. 1950 ¦ a. 1950 ¦ Caixa 1234 ¦ 197005 ¦ 1950 [i.e. 1951]
not a date = 3-5/1970 ¦ 1900-després de 1939
"""


def test_the_sample_spellings(shared):
    with (shared / "samples/dates.csv").open(encoding="utf-8") as file:
        samples = list(csv.DictReader(file))
    assert len(samples) == 40
    for sample in samples:
        if not sample["start"]:
            with pytest.raises(Unreadable):
                read_dates(sample["text"])
            continue
        period = read_dates(sample["text"]).period
        ends = [str(end).strip("[]") for end in (period.start, period.end)]
        assert ends == [sample["start"], sample["end"]], sample
        assert sample["supposed"] in ("", "yes" if "[" in str(period) else "no"), sample


@pytest.mark.parametrize(("text", "period"), spellings(EXACT))
def test_spellings_that_lose_nothing(text, period):
    assert (short(text), read_dates(text).lossy) == (period, False)


@pytest.mark.parametrize(("text", "period"), spellings(LOSSY))
def test_spellings_whose_wording_must_be_kept(text, period):
    assert (short(text), read_dates(text).lossy) == (period, True)


@pytest.mark.parametrize(("text", "reason"), spellings(REFUSED))
def test_a_doubtful_spelling_is_refused_with_its_reason(text, reason):
    with pytest.raises(Unreadable, match=reason):
        read_dates(text)


@pytest.mark.parametrize("text", ["s/d", "S.F.", "sense data", "Sans date", "?", "0000", ""])
def test_no_date(text):
    with pytest.raises(Undated):
        read_dates(text)


@pytest.mark.parametrize(
    ("text", "ends"),
    spellings("""
    1950 None = 1950- ¦ des de 1950 ¦ 1950-actualitat ¦ 1950-s.d. ¦ després de 1950 ¦ post-1950
    None 1950 = -1950 ¦ ?-1950 ¦ abans de 1950 ¦ hasta 1950 ¦ [avant 1950] ¦ anterior a 1950
    """),
)
def test_an_open_period_never_becomes_an_exact_date(text, ends):
    with pytest.raises(OpenEnded) as refusal:
        read_dates(text)
    assert (
        " ".join(str(end and end.year) for end in (refusal.value.start, refusal.value.end)) == ends
    )


def test_a_decimal_cell_is_not_a_grouped_year():
    with pytest.raises(Unreadable):
        read_dates(Number("1.970"))


def test_month_first_leaves_alone_what_cannot_be_swapped():
    assert short("05/03/1970", month_first=True) == "03.05.1970"
    for text in ("1970-05-03", "3 de maig de 1970", CalendarDate("03.05.1970")):
        assert short(text, month_first=True) == "03.05.1970"


def test_a_column_proves_its_order():
    assert not proves_month_first(["03/05/1970", "1970-05-25", "20-22/11/2023", "1916-59"])
    assert proves_month_first(["03/05/1970", "5/25/1970", CalendarDate("25.05.1970")])
    both = proves_month_first(["5/25/1970", "25/5/1970"])
    assert (both.mixed, both.month_first, both.month_first_proof) == (True, False, "5/25/1970")
    assert [depends_on_order(text) for text in ("3/5/1970", "5/5/1970")] == [True, False]


MONTHS = "gener febrero mars April maig junio juillet August set. oct. nov. dic."
days = st.dates(date(1000, 1, 1), date(2100, 1, 1))
FORMS = [
    "{d}/{m}/{y}",
    "{y}-{m:02}-{d:02}",
    "{d} {name} {y}",
    "{name} {d}, {y}",
    "{y}, {name}, {d}",
]


@given(days, days, st.sampled_from(FORMS), st.sampled_from([" - ", "-", " a ", " / "]))
def test_any_range_in_any_form(one, other, form, link):
    ends = sorted([one, other])
    names = MONTHS.split()
    text = link.join(
        form.format(d=end.day, m=end.month, y=end.year, name=names[end.month - 1]) for end in ends
    )
    assert read_dates(text).period == Period(*(AidaDate(e.year, e.month, e.day) for e in ends))


@given(st.integers(1, 9999), st.integers(0, 12), st.integers(0, 28), st.integers(0, 7))
def test_the_manuals_notation_is_kept_exactly(year, month, day, supposed):
    written = AidaDate(year, month, day, Supposed(supposed))
    assert read_dates(str(written)).period == Period(written, written)


pieces = st.sampled_from([" ".join(words) for words in WORDS]) | st.sampled_from(
    [*"-/.,?[]()", "1970", "1850", "3", "12", "70", "00", "XIX", "V", "2n", "196-", "1950s", "Reus"]
)


@settings(max_examples=400)
@given(st.lists(pieces, max_size=7).map(" ".join) | st.text(max_size=20), st.booleans())
def test_any_text_is_read_or_refused(text, month_first):
    try:
        period = read_dates(text, month_first=month_first).period
    except Unreadable as error:
        assert str(error)
    else:
        assert period.start.earliest <= period.end.latest
