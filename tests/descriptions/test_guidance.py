import csv
import json
from io import StringIO

import pytest
from django.conf import settings
from django.core.management import call_command
from django.utils import translation

from descriptions.cards import Linked
from descriptions.method import BY_CODE, ELEMENTS
from descriptions.method.guidance import GUIDANCE
from descriptions.method.reference import KINDS
from descriptions.validation.values import read_values
from tables.catalogue import TABLES
from tables.vocabulary import Vocabulary
from tests.installation import ROOT

LISTED = json.loads((settings.FIXTURES_DIR / "terms.json").read_text("utf-8"))


def test_every_element_has_help_and_an_example():
    assert len(ELEMENTS) == 93
    assert {code for code, one in GUIDANCE.items() if one.example} == {e.code for e in ELEMENTS}
    assert all(str(one.help).endswith(".") for one in GUIDANCE.values())


def test_the_headings_that_a_card_can_miss_have_help():
    assert GUIDANCE.keys() - {e.code for e in ELEMENTS} == {"1.1", "2.6", "2.7", "2.9", "3.3"}


def test_each_example_is_one_value_that_its_kind_reads_unchanged():
    examples = {element: [GUIDANCE[element.code].example] for element in ELEMENTS}
    read = {e: [e.read(piece) for piece in e.split(text)] for e, [text] in examples.items()}
    assert read == examples


@pytest.mark.django_db
def test_an_example_for_one_of_the_manuals_tables_names_one_of_its_values():
    for element in (element for element in ELEMENTS if element.table in LISTED):
        example = GUIDANCE[element.code].example
        values, findings = read_values(element, [example], Vocabulary())
        assert (values, findings) == ((example,), [])
        assert isinstance(values[0], Linked) == element.linked, element


@pytest.mark.parametrize("language", ["ca", "es"])
def test_help_is_translated(language):
    with translation.override("en"):
        english = {str(one.help) for one in GUIDANCE.values()}
    with translation.override(language):
        assert not english & {str(one.help) for one in GUIDANCE.values()}


@pytest.mark.parametrize(
    ("language", "title"), [("ca", "Títol"), ("es", "Título"), ("en", "Title")]
)
def test_no_two_elements_share_a_name(language, title):
    with translation.override(language):
        assert BY_CODE["2.3.1"].label == title
        assert len({element.label for element in BY_CODE.values()}) == len(BY_CODE)


def test_the_fixture_lists_the_manuals_values_in_order(shared):
    with (shared / "method" / "terms.csv").open(encoding="utf-8", newline="") as file:
        manual = list(csv.reader(file))[1:]
    assert manual == [
        [TABLES[key].name, term.get("group", ""), term.get("code", ""), term["name"]]
        for key, terms in LISTED.items()
        for term in terms
    ]


def test_the_element_reference_is_current():
    assert KINDS.keys() == {element.kind for element in ELEMENTS}
    call_command("element_reference", stdout=(printed := StringIO()))
    page = (ROOT / "docs" / "elements.md").read_text("utf-8")
    assert page == printed.getvalue(), "Run: aida element_reference > docs/elements.md"
