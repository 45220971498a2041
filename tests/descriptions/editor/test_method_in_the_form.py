"""Every cell of the manual's table of elements against the form."""

import csv

import pytest

from descriptions.method import BY_CODE
from descriptions.method.guidance import GUIDANCE
from descriptions.models import Card
from descriptions.surroundings import describe_one
from tables.models import Term
from tests.descriptions.editor.filling import Form

SAMPLES = {"date": "03.05.1970", "period": "03.05.1970", "yes-no": "SÍ"}
PRE_FILLED = ("1.1.1", "1.3.1", "2.1")


@pytest.fixture
def table(shared):
    with (shared / "method" / "elements.csv").open(encoding="utf-8") as file:
        return [row for row in csv.DictReader(file) if row["kind"] != "area"]


@pytest.fixture(params=range(8))
def format(request):
    return request.param


@pytest.fixture
def form(archive, archivist_client, format):
    entry = {0: archive.fonds, 1: archive.section}.get(format, archive.series)
    return Form.new(archivist_client, format, entry)


@pytest.fixture
def full(form, table, format):
    """A value for each element of the format that is typed."""
    return {
        row["code"]: form[row["code"]] if row["code"] in PRE_FILLED else [sample(row)]
        for row in table
        if row[f"F{format}"] and row["code"] in form.fields
    }


def sample(row):
    if row["code"] == "3.1":
        return "Transferència"
    if row["kind"] == "term":
        term = Term.objects.filter(table=BY_CODE[row["code"]].table).first()
        return term.name if term else "Text lliure"
    return SAMPLES.get(row["kind"]) or GUIDANCE[row["code"]].example


def subfields(row, full):
    if row["kind"] != "heading":
        return [row["code"]] if row["code"] in full else []
    return [code for code in full if code.startswith(row["code"] + ".")]


def saved(form):
    return describe_one(uuid=form["uuid"][0])


def test_the_form_has_and_marks_what_the_manual_says(form, table, format):
    for row in table:
        code, rule, shown = row["code"], row[f"F{format}"], form.row(row["code"])
        if not rule:
            assert shown is None and code not in form.fields, code
            continue
        label = shown.xpath("legend | *[@class='row__label']")[0]
        assert label.text_content().split()[0] == code
        assert ("*" in label.text_content()) == (rule in "OR"), code
        boxes = shown.xpath(".//*[@name=$code]", code=code)
        follows = row["kind"] in ("heading", "derived") or code == "1.2.1"
        assert bool(boxes) != follows, code
        if boxes and boxes[0].get("type") != "hidden":
            assert (boxes[0].get("aria-required") == "true") == (rule in "OR"), code
            assert bool(shown.xpath(".//*[@data-many]")) == bool(row["multivalued"]), code
            assert form.text(f"//*[@id='e-{code}-help']"), code
        if rule in "OR":
            assert not shown.xpath("ancestor::details"), code


def test_every_element_of_the_format_is_saved_and_can_be_cleared(form, full, table, format):
    form.save(full)
    card = saved(form)
    assert card.card.state == "complete"
    assert {code: list(card.get(BY_CODE[code])) for code in full} == full

    rules = {row["code"]: row[f"F{format}"] for row in table}
    optional = [code for code in full if rules[code] == "P"]
    Form.editing(form.client, card.card).save(dict.fromkeys(optional, ""), do="draft")
    assert {element.code for element in saved(form).card.values} == {*full} - {*optional, "1.3.1"}


def test_a_card_is_not_finished_without_a_required_element_or_heading(form, full, table, format):
    for row in table:
        cleared = subfields(row, full)
        if row[f"F{format}"] in ("O", "R") and cleared:
            refused = form.again(full | dict.fromkeys(cleared, ""))
            assert {row["code"], *cleared} & {*refused.faults}, row["code"]
    assert not Card.objects.filter(uuid=form["uuid"][0]).exists()


def test_the_required_elements_alone_finish_a_card(form, full, table, format):
    form.save(dict.fromkeys(full, "") | least(table, f"F{format}", full))
    assert saved(form).card.state == "complete"


@pytest.mark.parametrize("format", range(2, 8))
def test_the_minimum_card_needs_its_column_and_no_more(form, full, table, format):
    values = dict.fromkeys(full, "") | least(table, "M", full)
    for row in table:
        cleared = subfields(row, full)
        if row["M"] in ("O", "R") and cleared:
            refused = form.again(values | dict.fromkeys(cleared, ""), do="minimum")
            assert {row["code"], *cleared} & {*refused.faults}, row["code"]
    form.save(values, do="minimum")
    assert saved(form).card.state in ("minimum", "complete")


def test_an_element_outside_the_format_is_never_stored_as_one(form, full, table, format):
    outside = {
        row["code"]: f"Fora {row['code']}"
        for row in table
        if not row[f"F{format}"] and row["kind"] not in ("heading", "derived", "chart")
    }
    form.save(full | outside)
    card = saved(form).card
    assert not {element.code for element in card.values} & outside.keys()
    assert {kept.element: kept.value for kept in card.kept} == outside


def least(table, column, full):
    """What a column requires: its elements, and one subfield of each heading they leave empty."""
    required = [row for row in table if row[column] in ("O", "R")]
    codes = {row["code"] for row in required if row["code"] in full}
    for row in required:
        if (below := subfields(row, full)) and not codes & {*below}:
            codes.add(below[0])
    return {code: full[code] for code in codes}
