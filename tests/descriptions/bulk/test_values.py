import pytest
from django.core.exceptions import ValidationError

from descriptions.bulk.values import AddValue, ClearValues, ReplaceText, ReplaceValue, SetValue
from descriptions.method import BY_CODE
from tests.archive import AMDS


def own(archive, card, code):
    return archive.read(card).card.values.get(BY_CODE[code], ())


def reasons(plan, outcome):
    return list(plan.lines.filter(outcome=outcome).values_list("reason", flat=True))


def test_each_way_of_changing_a_value(archive, do):
    for name in ("PONTS", "CARRERS"):
        archive.term("subjects", name)
    file = archive.file(values={"2.3.1": "Obres al c/ Major i al c/ Nou", "2.3.2": "Primer."})
    steps = [
        (AddValue("2.9.1", "ponts; OBRES"), ("OBRES", "PONTS")),
        (ReplaceValue("2.9.1", "obres", "carrers"), ("CARRERS", "PONTS")),
        (ReplaceValue("2.9.1", "CARRERS", "PONTS"), ("PONTS",)),
        (SetValue("2.9.1", "OBRES; PONTS"), ("OBRES", "PONTS")),
        (ReplaceValue("2.9.1", "OBRES"), ("PONTS",)),
        (ReplaceText("2.3.1", "c/ ", "carrer "), ("Obres al carrer Major i al carrer Nou",)),
        (ReplaceValue("2.4.1", "30.10.1997", "00.00.1996"), ("00.00.1996",)),
        (ClearValues("2.3.2"), ()),
        (AddValue("4.2", "Primer."), ("Primer.",)),
        (AddValue("4.2", "Segon."), ("Primer.\n\nSegon.",)),
    ]
    for operation, expected in steps:
        assert do(operation, file).counts == {"changes": 1}, operation
        assert own(archive, file, operation.code) == expected


def test_a_whole_value_is_not_matched_by_a_part_of_it(archive, preview):
    file = archive.file()
    assert preview(ReplaceValue("2.3.1", "Llicència", "Permís"), file).counts == {"stays": 1}


def test_adding_never_overwrites(archive, do):
    file, blank = archive.file(), archive.card(2)
    assert do(AddValue("2.3.1", "Sense títol"), file, blank).counts == {"changes": 1, "stays": 1}
    assert own(archive, file, "2.3.1") == ("Llicència d'obres",)


def test_a_value_that_the_form_would_refuse_is_refused_before_any_preview(archive, preview):
    file = archive.file()
    for operation, words in [
        (SetValue("2.6.1", "Paperr"), "Paperr"),
        (SetValue("2.4.1", "31.02.1997"), "31.02.1997"),
        (SetValue("2.3.1", " "), "Write the value"),
        (SetValue("1.2.1", "FMC"), "element"),
    ]:
        with pytest.raises(ValidationError, match=words):
            preview(operation, file)


def test_the_validator_refuses_card_by_card(archive, do):
    early, late = archive.file("1"), archive.file("2", {"2.4.1": "01.01.2000"})
    plan = do(SetValue("2.4.2", "31.12.1998"), early, late)
    assert plan.counts == {"changes": 1, "refused": 1}
    assert "01.01.2000" in reasons(plan, "refused")[0]
    assert own(archive, late, "2.4.2") == ("05.12.2000",)


def test_text_that_would_grow_past_the_limit_is_refused(archive, preview):
    file = archive.file(values={"2.3.1": "a" * 4_000})
    assert preview(ReplaceText("2.3.1", "a", "b" * 200_000), file).counts == {"refused": 1}


def test_documents_go_on_inheriting_from_a_file_that_changes_with_them(archive, do):
    archive.term("producers", "Secretaria")
    file = archive.file()
    heir = archive.card(7, inside=file)
    assert do(SetValue("2.3.4", "Secretaria"), file, deep=True).counts == {"changes": 1, "stays": 1}
    assert own(archive, heir, "2.3.4") == ()
    assert archive.read(heir).get(BY_CODE["2.3.4"]) == ("Secretaria",)

    assert do(ReplaceValue("2.3.4", "Secretaria"), heir).counts == {"refused": 1}
    do(AddValue("2.3.4", "Serveis tècnics"), heir)
    assert own(archive, heir, "2.3.4") == ("Secretaria", "Serveis tècnics")


def test_the_preview_warns_of_cards_that_fall_to_a_lesser_state(archive, preview):
    plan = preview(ClearValues("2.3.1"), archive.file(), archive.card(2, {"2.3.1": "Esborrany"}))
    assert (plan.changing, plan.lowered) == (2, 1)


def test_a_card_that_the_writer_refuses_does_not_stop_the_others(archive, do, archivist):
    valley = archive.term("centres", "Arxiu de la Vall", code="ESP724/CAT/0/AV")
    archive.card(1, {"1.1.1": valley.code})
    section = archive.card(1, {"1.1.1": AMDS}, entry=archive.section)
    to_valley = SetValue("1.1.1", valley.code)
    assert do(to_valley, section).counts == {"foreign": 1}
    archivist.centres.add(valley)
    del archivist.centre_ids
    plan = do(to_valley, section, archive.series_card)
    assert plan.counts == {"changes": 1, "refused": 1}
    assert "already has a card" in reasons(plan, "refused")[0]
    assert do(SetValue("2.1", "Subsèrie"), archive.series_card).counts == {"refused": 1}
