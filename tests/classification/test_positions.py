from django.db import connection
from hypothesis import given
from hypothesis import strategies as st

from classification.models import Entry
from classification.positions import after_siblings, as_listed, between, natural


def test_codes_sort_as_people_count():
    codes = ["2", "3", "3.1", "3.2", "3.2 bis", "3.10", "10", "97/715", "97/1594", "A", "A2", "A10"]
    codes += ["Àb", "B", ""]
    assert sorted(sorted(codes, reverse=True), key=natural) == codes


def test_codes_in_other_spellings_sort_together():
    assert natural("Q-007", 1) < natural("q7", 2) < natural("Q 07", 3) < natural("Q8", 0)


def test_listed_keys_come_before_natural_ones():
    assert as_listed(9) < as_listed(10) < natural("0")


@given(st.lists(st.lists(st.integers(0, 10**12), min_size=1, max_size=4)))
def test_dotted_codes_sort_as_their_numbers(codes):
    assert sorted(codes, key=lambda code: natural(".".join(map(str, code)))) == sorted(codes)


@given(
    st.sets(st.text("019az.", max_size=4), max_size=4),
    st.lists(st.tuples(st.integers(0, 50), st.integers(1, 3)), max_size=40),
)
def test_there_is_always_room_between_two_keys(codes, insertions):
    keys = sorted({as_listed(1), *map(natural, codes)})
    for place, count in insertions:
        place %= len(keys) + 1
        low, high = ["", *keys][place], [*keys, None][place]
        keys[place:place] = between(low, high, count)
    assert keys == sorted(set(keys))
    assert len(keys) > sum(count for _place, count in insertions)


def test_keys_stay_short_when_one_spot_is_used_again_and_again():
    first = last = natural("1")
    for _turn in range(1_000):
        [first], [last] = between("", first), between(last, None)
    assert len(first) < 200
    assert len(last) < 20


def test_new_entries_go_by_code_until_there_is_an_order_of_ones_own():
    placed = [(code, natural(code)) for code in ("1", "3")]
    assert placed[0][1] < after_siblings(placed, ["2"])[0] < placed[1][1]
    by_hand = [("3", between("", natural("1"))[0]), placed[0]]
    assert after_siblings(by_hand, ["0"])[0] > placed[0][1]
    late, early = after_siblings([], ["9", "2"], listed=True)
    assert late < early


def test_the_database_sorts_keys_byte_by_byte(db):
    with connection.cursor() as cursor:
        columns = connection.introspection.get_table_description(cursor, Entry._meta.db_table)
    [collation] = [column.collation for column in columns if column.name == "position"]
    assert collation == ("C" if connection.vendor == "postgresql" else None)
