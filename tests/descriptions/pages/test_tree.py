import pytest
from django.urls import reverse

from classification.models import Entry
from classification.nested_sets import DEEPEST
from descriptions.cards import CardData
from descriptions.models import Card
from descriptions.storage.writer import write_cards
from history.models import Action
from history.recording import change_set
from tests.browsing import add_files, address, visit


def branch_of(client, entry, **query):
    return visit(client, reverse("branch", args=[f"e{entry.pk}"]), **query)


def titles(numbers):
    return [f"Obra {number}" for number in numbers]


def test_the_tree_is_open_down_to_the_current_card_and_no_further(archive, reader_client):
    archive.card(7, {"2.3.1": "Amagat"}, inside=archive.file("97/2", {"2.3.1": "Veí"}))
    memoir = archive.card(7, {"2.3.1": "Memòria"}, inside=archive.file("97/10"))
    page = visit(reader_client, address(memoir))
    assert page.texts("tree__name") == [
        "Fons Municipal Contemporani",
        "Urbanisme",
        "Obres majors",
        "Veí",
        "Llicència d'obres",
        "Memòria",
    ]
    assert page.at("//*[@role='treeitem'][@aria-current]") == ["Memòria"]
    assert page.at("//*[@role='treeitem'][@aria-expanded='false']") == ["97/2 Veí"]


def test_a_branch_lists_entries_before_units(archive, reader_client):
    archive.file()
    archive.entry("Q128", "Enderrocs", archive.series, "Subsèrie")
    names = branch_of(reader_client, archive.series).texts("tree__name")
    assert names == ["Enderrocs", "Llicència d'obres"]


def test_a_long_series_opens_around_the_card_and_pages_outwards(archive, reader_client):
    files = add_files(archive, range(1, 301))
    page = visit(reader_client, address(files[149]))
    assert page.texts("tree__name")[3:] == titles(range(125, 175))

    earlier = page.follow("Show earlier ones")
    assert earlier.texts("tree__name") == titles(range(25, 125))
    assert earlier.texts("tree__row--more") == ["Show earlier ones"]
    first = earlier.follow("Show earlier ones")
    assert (first.texts("tree__name"), first.texts("tree__row--more")) == (titles(range(1, 25)), [])

    later = page.follow("Show more")
    assert later.texts("tree__name") == titles(range(175, 275))
    assert later.texts("tree__row--more") == ["Show more"]
    last = later.follow("Show more")
    assert (last.texts("tree__name"), last.texts("tree__row--more")) == (
        titles(range(275, 301)),
        [],
    )


def test_siblings_that_share_a_position_are_not_skipped(archive, reader_client):
    add_files(archive, range(1, 121))
    Card.objects.filter(format=2).update(position="a")
    first = branch_of(reader_client, archive.series)
    names = first.texts("tree__name") + first.follow("Show more").texts("tree__name")
    assert names == titles(range(1, 121))


def test_a_wide_chart_is_paged_too(archive, reader_client):
    place = {"parent": archive.series, "fonds": archive.fonds}
    for n in range(110):
        Entry(code=f"S{n}", key=f"s{n}", name=f"Obra {n}", position=f"{n:03}", **place).save()
    first = branch_of(reader_client, archive.series)
    assert first.texts("tree__name") == titles(range(100))
    assert first.follow("Show more").texts("tree__name") == titles(range(100, 110))


@pytest.mark.parametrize("key", ["", "x", "1.", "1.\x00", "9" * 40 + ".a", "1.à"])
def test_a_garbled_page_key_gives_the_first_page(archive, reader_client, key):
    add_files(archive, [1, 2])
    page = branch_of(reader_client, archive.series, of="units", after=key)
    assert page.texts("tree__name") == titles([1, 2])


def test_a_branch_takes_a_fixed_number_of_queries(
    archive, reader_client, django_assert_num_queries
):
    add_files(archive, range(150))
    archive.entry("Q128", "Enderrocs", archive.series, "Subsèrie")
    with django_assert_num_queries(5):  # session, user, entries, their cards, units
        branch_of(reader_client, archive.series)


def test_the_deepest_card_that_can_exist_opens(archive, reader_client):
    entry, unit = archive.series, None
    for number in range(DEEPEST - 2):
        entry = archive.entry(f"S{number}", "Subsèrie", entry, "Subsèrie")
    centre = archive.series_card.centre_id
    with change_set(Action.IMPORT, archive.by) as changeset:
        for _level in range(DEEPEST):
            unit = CardData(2, entry.pk, centre, unit.pk if unit else None)
            write_cards([unit], changeset)
    assert len(visit(reader_client, address(unit)).texts("tree__name")) == 2 * DEEPEST + 1
