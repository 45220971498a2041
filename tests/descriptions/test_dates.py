from contextlib import suppress
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from descriptions.dates import (
    AidaDate,
    Period,
    Supposed,
    Unreadable,
    days_of,
    parse_date,
    parse_period,
)


@st.composite
def dates(draw):
    day = draw(st.dates())
    known = draw(st.integers(0, 2))
    supposed = Supposed(draw(st.integers(0, 7)))
    return AidaDate(day.year, day.month * (known > 0), day.day * (known > 1), supposed)


@pytest.mark.parametrize(
    ("text", "earliest", "latest", "iso"),
    [
        ("03.05.1970", 19700503, 19700503, "1970-05-03"),
        ("00.05.1970", 19700501, 19700531, "1970-05"),
        ("00.00.1603", 16030101, 16031231, "1603"),
        ("18.03.[1506]", 15060318, 15060318, "1506-03-18"),
        ("[01.01.2000]", 20000101, 20000101, "2000-01-01"),
        ("00.02.2000", 20000201, 20000229, "2000-02"),
        ("00.02.1900", 19000201, 19000228, "1900-02"),
        ("06.07.0985", 9850706, 9850706, "0985-07-06"),
        ("15.00.1970", 19700115, 19701215, "1970"),
    ],
)
def test_the_manuals_notation(text, earliest, latest, iso):
    read = parse_date(text)
    assert (str(read), read.earliest, read.latest, read.iso) == (text, earliest, latest, iso)


@pytest.mark.parametrize(
    ("typed", "understood"),
    [
        ("3/5/1970", "03.05.1970"),
        ("3-5-1970", "03.05.1970"),
        (" 3 / 5 / 1970 ", "03.05.1970"),
        ("3\u00a0/\u00a05/1970", "03.05.1970"),
        ("3\u20135\u20131970", "03.05.1970"),
        ("5/1970", "00.05.1970"),
        ("1970", "00.00.1970"),
        ("985", "00.00.0985"),
        ("6.7.985", "06.07.0985"),
        ("[1970]", "00.00.[1970]"),
        ("[3]/5/1970", "[03].05.1970"),
        ("1970-05-03", "03.05.1970"),
        ("1970-05", "00.05.1970"),
        ("1970-05-03 00:00:00", "03.05.1970"),
    ],
)
def test_short_forms(typed, understood):
    assert str(parse_date(typed)) == understood


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("29.02.1900", "no day 29"),
        ("31.04.1970", "no day 31"),
        ("05/13/1970", "no month 13"),
        ("00.00.0000", "needs a year"),
        ("3/5/70", "century"),
        *((text, "not a date") for text in ("", "70", "1.970", "19[70]", "[1970", "3/5-1970")),
        *((text, "not a date") for text in ("١٩٧٠", "1970?", "[[1970]]", "1" * 10_000)),
    ],
    ids=lambda value: value[:12],
)
def test_what_is_no_date_is_refused_with_its_cause(text, cause):
    with pytest.raises(Unreadable, match=cause):
        parse_date(text)


@pytest.mark.parametrize(
    ("typed", "understood"),
    [
        ("[01.01.2000]-03.03.2002", "[01.01.2000]-03.03.2002"),
        ("1936 – 1939", "00.00.1936-00.00.1939"),
        ("[1936-1939]", "00.00.[1936]-00.00.[1939]"),
        ("1-5-1970-3-5-1970", "01.05.1970-03.05.1970"),
        ("1970-05-01 - 1970-05-03", "01.05.1970-03.05.1970"),
        ("3-5-1970 - 1971", "03.05.1970-00.00.1971"),
        ("1970-1970", "00.00.1970"),
        ("3/5/1970-1970", "03.05.1970-00.00.1970"),
    ],
)
def test_periods(typed, understood):
    assert str(parse_period(typed)) == understood


@pytest.mark.parametrize("text", ["1939-1936", "1936-", "-1939", "1936-1937-1939", "1936-39"])
def test_what_is_no_period(text):
    with pytest.raises(Unreadable):
        parse_period(text)


@given(dates(), dates())
def test_dates_and_periods_read_back_as_they_are_written(one, other):
    assert parse_date(str(one)) == one
    assert days_of(str(one)) == (one.earliest, one.latest)
    period = Period(*sorted((one, other)))
    assert parse_period(str(period)) == period


@given(dates(), dates())
def test_dates_sort_by_their_first_day(one, other):
    first, second = sorted((one, other))
    assert first.earliest <= min(first.latest, second.earliest)


@given(st.integers(1, 32), st.integers(1, 13), st.sampled_from([1600, 1900, 1999, 2000, 2024]))
def test_a_day_exists_if_the_calendar_has_it(day, month, year):
    ours = theirs = None
    with suppress(Unreadable):
        ours = parse_date(f"{day}/{month}/{year}").iso
    with suppress(ValueError):
        theirs = date(year, month, day).isoformat()
    assert ours == theirs


@given(st.lists(st.sampled_from(["1970", "3", "05", "00", *"./-[] ²"]), max_size=9).map("".join))
def test_any_text_is_refused_or_read_for_good(text):
    try:
        period = parse_period(text)
    except Unreadable:
        return
    assert parse_period(str(period)) == period
