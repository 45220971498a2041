from contextlib import suppress

import pytest
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.http import urlencode
from hypothesis import given
from hypothesis import strategies as st

from descriptions.selection import CardSet, Selection


def test_each_way_of_naming_cards(archive, reader):
    file, other = archive.file("1", {"2.3.1": "Pont"}), archive.file("2")
    document = archive.card(7, {"2.3.1": "Plànol"}, inside=file)
    for selection, cards in [
        (Selection((file.uuid,)), [file]),
        (Selection((file.uuid, document.uuid), deep=True), [file, document]),
        (Selection(listed=f"e{archive.series.pk}"), [file, other]),
        (Selection(listed=f"u{file.pk}"), [document]),
        (Selection(below=archive.section.pk), [archive.series_card, file, other, document]),
        (Selection(results="q=pont&format=2"), [file]),
        (Selection(results="format=7"), [document]),
    ]:
        assert list(selection.pks(reader)) == [card.pk for card in cards]
        assert selection.more_than(len(cards) - 1, reader)
        assert not selection.more_than(len(cards), reader)
        assert Selection.of_query(QueryDict(selection.query)) == selection
        assert Selection.of_json(selection.as_json()) == selection


@pytest.mark.parametrize("query", ["", "card=x", "listed=e", "below=-1", "faults=1,a", "deep=1"])
def test_a_garbled_or_empty_selection_is_refused(query):
    with pytest.raises(ValidationError):
        Selection.of_query(QueryDict(query))


@given(
    st.dictionaries(
        st.sampled_from(["card", "below", "listed", "results", "faults", "deep"]),
        st.text("eu0129,-\0٣ ") | st.uuids().map(str),
    )
)
def test_whatever_is_read_can_be_sent_again(fields):
    with suppress(ValidationError):
        selection = Selection.of_query(QueryDict(urlencode(fields)))
        assert Selection.of_json(selection.as_json()) == selection


@given(st.lists(st.integers(0, 300)), st.integers(0, 400))
def test_a_card_set_is_a_sorted_set(pks, asked):
    chosen = CardSet(pks)
    assert (list(chosen), len(chosen)) == (sorted(set(pks)), len(set(pks)))
    assert (asked in chosen) == (asked in pks)
