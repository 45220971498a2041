import random
from contextlib import suppress
from functools import partial

from django.core.exceptions import ValidationError
from django.urls import reverse

from descriptions.actions.charts import save_in_chart
from descriptions.actions.delete import delete_card
from descriptions.actions.move import move_card
from descriptions.actions.recovery import long_change_set
from descriptions.actions.terms import propose_term, save_term
from descriptions.actions.undo import undo
from descriptions.cards import CardData, Place
from descriptions.models import Card
from descriptions.quality import survey
from descriptions.quality.models import Fault, Kind, Member, Survey, Surveyed, Tally
from descriptions.quality.worklist import card_counts
from descriptions.storage.writer import write_cards
from history.database import batches
from history.models import Action, ChangeSet
from tables.catalogue import TABLES
from tests.archive import AMDS
from tests.browsing import add_files, visit

DERIVED = (Surveyed, Tally, Fault, Member)


def surveyed():
    while survey.advance():
        pass
    return [set(model.objects.values_list()) for model in DERIVED]


def afresh():
    for model in (*DERIVED, Survey):
        model.objects.all().delete()
    return surveyed()


def test_following_the_history_finds_what_a_new_survey_would(archive):
    chance = random.Random(4)
    other = archive.entry("Q200", "Cultura", archive.fonds, "Secció")
    entries = [archive.fonds, archive.section, archive.series, other]

    def values():
        start = chance.randint(1990, 1996)
        dates = {"2.4.1": str(start), "2.4.2": str(start + chance.randint(0, 6))}
        return dates | {"2.7.2": chance.choice(["", "2 caixes"])}

    def any_card(**which):
        return chance.choice([*Card.objects.filter(**which).order_by("pk")] or [None])

    def describe_entry():
        entry = chance.choice(entries)
        archive.card(int(not entry.is_fonds), values() | {"1.1.1": AMDS}, entry=entry)

    def move_series():
        archive.series.refresh_from_db()
        archive.series.parent = chance.choice([archive.section, other])
        save_in_chart(archive.series, by=archive.by)

    def move_unit():
        if unit := any_card(format__gte=2):
            move_card(unit.uuid, to=Place(chance.choice(entries).pk), by=archive.by)

    steps = [
        lambda: archive.file("1", values(), entry=chance.choice(entries[2:])),
        lambda: archive.card(7, values(), inside=any_card(format=2)),
        lambda: archive.edit(any_card(), values()),
        lambda: archive.edit(any_card(format__lt=3), {"2.4.1": "", "2.4.2": "", "3.1": ""}),
        lambda: (
            Card.objects.filter(format__lt=3).count() > 4
            and delete_card(any_card().uuid, by=archive.by)
        ),
        lambda: undo(ChangeSet.objects.latest("pk").pk, by=archive.by),
        *(describe_entry, move_series, move_unit),
    ]
    for step in [*steps[:2] * 3, *chance.choices(steps, k=30), *steps[:1] * 3]:
        with suppress(ValidationError):
            step()
        followed = surveyed()
        if chance.random() < 0.3:
            assert followed == afresh()
    assert surveyed() == afresh()
    assert {Kind.DATES, Kind.NUMBER} <= set(Fault.objects.values_list("kind", flat=True))


def test_approving_a_term_completes_its_cards(archive, archivist):
    cork = propose_term(TABLES["supports"], "Suro", by=archivist)
    archive.file(values={"2.6.1": "Suro"})
    surveyed()
    assert card_counts()[archive.fonds.pk]["complete"] == 0
    cork.status = "accepted"
    save_term(cork, by=archive.by)
    surveyed()
    assert card_counts()[archive.fonds.pk]["complete"] == 1


def test_it_waits_for_a_running_change_set(archive):
    with long_change_set(Action.IMPORT, archive.by) as changeset:
        write_cards([CardData(2, archive.series.pk, archive.series_card.centre_id)], changeset)
        assert survey.catch_up().changes == 1
    assert survey.catch_up().changes == 0
    assert card_counts()[archive.fonds.pk]["cards"] == 2


def test_a_long_backlog_is_left_to_the_worker_and_the_page_says_so(archive, reader_client):
    surveyed()
    add_files(archive, range(survey.BATCH + 1))
    assert "1,001 recent changes are not counted yet" in visit(reader_client, "/").text
    surveyed()
    assert visit(reader_client, "/").at("//tbody/tr/td")[-1] == "1,002"


def test_a_change_that_reaches_many_cards_takes_several_turns(archive, found, monkeypatch):
    files = [archive.file(number) for number in "123"]
    surveyed()
    monkeypatch.setattr(survey, "batches", partial(batches, size=2))
    monkeypatch.setattr(survey, "BATCHES_A_TURN", 1)
    archive.edit(archive.series_card, {"2.4.1": "1900", "2.4.2": "1910"})
    assert survey.catch_up(most=2).changes == 1
    survey.advance()
    archive.edit(files[0], {"2.4.1": "1905", "2.4.2": "1905"})
    assert found(Kind.DATES) == [[files[1].pk, files[2].pk]]


def test_the_lists_take_a_fixed_number_of_queries(
    archive, reader_client, django_assert_max_num_queries
):
    add_files(archive, [1] * 40)
    surveyed()
    for url in (
        reverse("quality-summary"),
        reverse("quality", args=["missing"]),
        reverse("quality", args=["duplicates"]),
        reverse("lack", args=[archive.fonds.pk, "2.4.1"]),
        reverse("below-entry", args=[archive.fonds.pk]),
    ):
        with django_assert_max_num_queries(19):
            visit(reader_client, url)
