import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection

from classification.models import Subdivision
from descriptions.actions.charts import save_in_chart
from descriptions.actions.save import save_card
from descriptions.as_json import card_json
from descriptions.cards import Place
from descriptions.drafting import blank_card, duplicate_of, next_after
from descriptions.editing import Edit
from descriptions.method import State
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.writer import Stale
from descriptions.surroundings import add_relations
from descriptions.validation.findings import Invalid
from tests.archive import AMDS, MINIMUM, typed


def faults(refusal):
    return {(finding.element.code, finding.code) for finding in refusal.value.findings}


def test_a_card_has_the_shape_of_the_interface(archive):
    file = archive.file("97/715")
    memo = archive.card(7, {"1.1.4": "14", "2.3.1": "Memòria", "2.4.1": "8/1997"}, inside=file)
    shown = card_json(archive.read(memo))
    assert shown["reference_code"] == "ESP724/CAT/0801930008/AMDS/FMC/Q127/97-715/14"
    assert shown["parent"] == str(file.uuid)
    assert shown["elements"]["1.3.1"] == "Q127"
    assert shown["elements"]["1.1.5"] == "97/715"
    assert shown["elements"]["2.4.1"] == "00.08.1997"
    assert shown["inherited"]["2.3.4"] == ["Serveis tècnics"]
    assert "2.3.4" not in shown["elements"]


def test_a_file_lists_what_it_holds(archive):
    file = archive.file()
    for number in ("10", "2"):
        archive.card(7, {"1.1.4": number, "2.3.1": "Carta"}, inside=file)
    one = archive.read(file)
    add_relations([one])
    assert one.elements[el.relations] == ("2. Carta", "10. Carta")


def test_multiple_values_keep_their_order(archive):
    file = archive.file(values={"2.6.5": "llatí; Occità; Català", "1.5.4": ["Z 1", "A; 2"]})
    assert archive.read(file).get(el.languages) == ("Llatí", "Occità", "Català")
    assert archive.read(file).get(el.call_numbers) == ("Z 1", "A; 2")


def test_the_state_follows_the_file_that_a_photograph_inherits_from(archive):
    file = archive.file()
    own = {k: v for k, v in MINIMUM.items() if k not in ("2.3.4", "1.5.1", "3.1")}
    photograph = archive.card(3, own, inside=file)
    assert photograph.state == State.MINIMUM
    assert archive.read(photograph).inherited[el.producers].source.card.pk == file.pk
    archive.edit(file, {"2.3.4": ""})
    assert archive.read(photograph).card.state == State.DRAFT
    assert archive.read(photograph).card.version == 1


def test_a_gift_does_not_inherit_the_number_of_its_files_transfer(archive):
    file = archive.file(values={"3.1.1": "1/2002"})
    assert archive.read(archive.card(7, inside=file)).get(el.transfer_number) == ("1/2002",)
    gift = archive.card(7, {"3.1": "Donació"}, inside=file)
    assert archive.read(gift).get(el.transfer_number) == ()


def test_finishing_a_card_names_every_element_at_fault(archive):
    wrong = {"2.4.2": "31.02.1990", "2.6.1": "Paperr", "2.9.1": "", "2.6.8": "Mut", "2.6.4": "Bo"}
    with pytest.raises(Invalid) as refusal:
        archive.file(values=wrong, aim=State.COMPLETE)
    assert faults(refusal) == {
        ("2.4.2", "unreadable"),
        ("2.6.1", "not-in-table"),
        ("2.9", "missing"),
        ("2.6.8", "not-in-format"),
    }
    assert not Card.objects.filter(format=2).exists()


@pytest.mark.parametrize(
    ("values", "fault"),
    [
        ({"2.4.2": "1990"}, ("2.4.2", "date-order")),
        ({"3.1": "Compra", "3.1.1": "1/2002"}, ("3.1.1", "not-a-transfer")),
        ({"2.1": "Sèrie"}, ("2.1", "wrong-level")),
        ({"1.3.1": "Z9"}, ("1.3.1", "not-in-table")),
        ({"3.3.1": "Reservat 01.01.2030-01.01.2000"}, ("3.3.1", "unreadable")),
        ({"2.3.1": "x" * 5001}, ("2.3.1", "unreadable")),
    ],
)
def test_a_contradiction_is_refused_even_in_a_draft(archive, values, fault):
    with pytest.raises(Invalid) as refusal:
        archive.file(values=values)
    assert faults(refusal) == {fault}


def test_a_partial_end_date_may_contain_the_start(archive):
    assert archive.file(values={"2.4.1": "30.10.1997", "2.4.2": "1997"}).state == State.COMPLETE


def test_an_auxiliary_term_takes_a_remark(archive):
    file = archive.file(values={"2.6.4": "regular, emulsió desenganxada"})
    [value] = archive.read(file).get(el.condition)
    assert (value, value.term_name) == ("Regular, emulsió desenganxada", "Regular")


def test_clearing_is_saved_and_saving_nothing_is_no_change(archive):
    file = archive.file(values={"4.2": "Nota"})
    assert archive.edit(file, {"4.2": " "}).card.version == 2
    assert archive.read(file).get(el.description_notes) == ()
    assert archive.edit(file, MINIMUM).changeset is None


def test_the_second_of_two_saves_is_refused(archive):
    file = archive.file()
    archive.edit(file, {"2.3.1": "Primer"})
    with pytest.raises(Stale) as refusal:
        save_card(file, Edit(typed({"2.3.1": "Segon"})), by=archive.by)
    assert refusal.value.current.first(el.title) == "Primer"


def test_changing_format_and_back_loses_nothing(archive):
    values = {"2.6.8": "Mut", "2.3.9": ["2a ed.; revisada", "3a ed."], "2.3.1": "Festa"}
    video = archive.card(4, values)
    before = archive.read(video).elements
    archive.edit(video, format=7)
    assert [kept.value for kept in archive.read(video).card.kept] == [
        "2a ed.; revisada",
        "3a ed.",
        "Mut",
    ]
    archive.edit(video, format=2)
    archive.edit(video, format=4)
    assert (archive.read(video).elements, archive.read(video).card.kept) == (before, ())


def test_what_may_hang_from_what(archive):
    file = archive.file()
    letter = archive.card(7, inside=file)
    with pytest.raises(ValidationError, match="Only a composite"):
        archive.card(7, inside=letter)
    with pytest.raises(ValidationError, match="holds other cards"):
        archive.edit(file, format=7)
    with pytest.raises(ValidationError, match="Format 0"):
        archive.card(0)


def test_an_entry_has_one_card_a_centre(archive):
    assert archive.card(1, {"1.1.1": "AMDG"}).first(el.centre_code).endswith("/AMDG")
    with pytest.raises(ValidationError, match="already has a card"):
        archive.card(1, {"1.1.1": AMDS})


def test_a_groupings_level_is_its_entrys(archive, archivist):
    entry = archive.entry("Q128", "Obres menors", archive.section)
    card = archive.card(1, {"2.1": "Sèrie"}, entry=entry, by=archivist)
    entry.refresh_from_db()
    assert entry.level == "Sèrie"
    with pytest.raises(Invalid):
        archive.edit(card, {"2.1": "Subsèrie"}, by=archivist)
    archive.edit(card, {"2.1": "Subsèrie"})
    assert archive.read(card).entry.level == archive.read(card).first(el.level) == "Subsèrie"
    with pytest.raises(Invalid, match="cannot hang"):
        archive.edit(card, {"2.1": "Subfons"})


def test_a_classification_code_may_add_subdivisions(archive):
    save_in_chart(Subdivision(entry=archive.fonds, code="E40", name="Espais"), by=archive.by)
    file = archive.file(values={"1.3.1": "q100 e40"})
    letter = archive.read(archive.card(7, inside=file))
    assert letter.get(el.entry_code) == ("Q100 E40",)
    assert letter.get(el.entry_name) == ("Urbanisme. Espais",)


def test_an_archivist_writes_only_in_their_centres(archive, archivist, reader):
    other = archive.card(1, {"1.1.1": "AMDG"})
    archive.file(by=archivist)
    for card, values, user in [
        (other, {"4.2": "x"}, archivist),
        (archive.series_card, {"1.1.1": "AMDE"}, archivist),
        (archive.series_card, {"4.2": "x"}, reader),
    ]:
        with pytest.raises(PermissionDenied):
            archive.edit(card, values, by=user)


def test_new_cards_start_from_what_is_known(archive):
    archive.edit(archive.series_card, {"2.3.4": "Serveis tècnics", "2.5.1": "Resum"})
    blank = blank_card(3, Place(archive.series.pk), by=archive.by)
    assert blank.values == {
        el.producers: ("Serveis tècnics",),
        el.level: ("Document",),
        el.general_type: ("Fotogràfic",),
    }
    file = archive.file()
    assert set(file.values) - set(duplicate_of(file).values) == {el.file_number}
    assert next_after(file).first(el.building) == "Dipòsit central"
    assert not next_after(file).first(el.title)


def test_dates_sort_and_are_found_by_range(archive):
    for number, date in enumerate(["[03.05.1970]", "00.00.0845", "5/1970", "1971"]):
        archive.file(str(number), {"2.4.1": date, "2.4.2": date})
    files = Card.objects.filter(format=2).order_by("start_date")
    assert [str(card.start_date) for card in files] == [
        "00.00.0845",
        "00.05.1970",
        "[03.05.1970]",
        "00.00.1971",
    ]
    assert [card.file_number for card in files.overlapping(19700520, 19710101)] == ["2", "3"]


def test_the_queries_of_a_save_do_not_grow_with_its_values(archive, django_assert_num_queries):
    few, many = archive.file("1"), archive.file("2")
    names = [f"Nom {number}" for number in range(40)]
    most = 26 if connection.vendor == "postgresql" else 25  # where the lock is a query
    for card, values in [(few, {"2.9.2": "Nom"}), (many, MINIMUM | {"2.9.2": names})]:
        with django_assert_num_queries(most, exact=False):
            save_card(card, Edit(typed(values)), by=archive.by)
