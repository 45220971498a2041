import pytest
from django.db import connection

from descriptions.actions.charts import save_in_chart
from descriptions.cards import CardData, Kept
from descriptions.description import Description
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.publishing.restrictions import Restrictions
from descriptions.publishing.rules import INTERNAL, as_public, public_cards, public_entry_ids
from descriptions.publishing.standing import standing_of
from tests.publishing import publish, publish_all


def public():
    return set(public_cards().values_list("pk", flat=True))


def test_the_internal_elements():
    assert {element.code for element in INTERNAL} == {
        *("1.5.1", "1.5.2", "1.5.3", "1.5.5", "1.5.6", "3.1.3", "3.3.4", "4.3", "4.3.1")
    }


def test_a_card_is_public_only_if_nothing_above_hides_it(archive):
    outer = archive.file("1")
    inner = archive.file("2", inside=outer)
    document = archive.card(7, inside=inner)
    beside = archive.card(7, inside=outer)
    assert (public(), public_entry_ids()) == (set(), set())

    publish(inner, document, beside)
    assert (public(), public_entry_ids()) == (set(), set())
    assert [u.card.pk for u in standing_of(archive.read(document)).unpublished_units] == [outer.pk]

    publish(outer)
    archive.entry("Z", "Leads to nothing", archive.fonds)
    assert public() == {outer.pk, inner.pk, document.pk, beside.pk}
    assert public_entry_ids() == {archive.fonds.pk, archive.section.pk, archive.series.pk}
    assert standing_of(archive.read(document)).is_public

    publish(inner, published=False)
    assert public() == {outer.pk, beside.pk}

    elsewhere = archive.file("3", entry=archive.fonds)
    publish_all()
    archive.section.refresh_from_db()
    archive.section.withheld = True
    save_in_chart(archive.section, by=archive.by)
    assert (public(), public_entry_ids()) == ({elsewhere.pk}, {archive.fonds.pk})
    assert standing_of(archive.read(document)).withheld == archive.section


def test_the_public_copy_inherits_no_more_than_the_card(archive):
    file = archive.file(values={"3.1.3": "Secret", "3.3.1": "Open"})
    shown, hidden = (archive.card(7, {"2.3.1": t}, inside=file) for t in ("Shown", "Hidden"))
    publish(file, shown)
    one = archive.read(shown)
    one.card.kept = (Kept("2.3.4", "Productor", "Someone else", "not-in-table"),)
    one = Description(one.card, one.entry, one.centre, (), one.parent, one.derived)

    [copy] = as_public([one])
    assert set(copy.inherited) == {el.acquisition, el.access_conditions}
    assert copy.inherited[el.acquisition].source is copy.parent
    assert (copy.card.kept, copy.parent.get(el.provenance)) == ((), ())
    assert one.get(el.provenance) == ("Secret",)
    [holder] = as_public([archive.read(file)], relations=True)
    assert holder.get(el.relations) == ("Shown",)
    assert hidden.pk not in public()


def test_the_units_above_a_card_are_sought_in_their_own_index(db):
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SET LOCAL enable_seqscan = off")
    assert "unpublished_holders" in public_cards().filter(pk=1).explain()


UNIT, SERIES = Format.TEXTUAL, Format.GROUPING
WORDINGS = [
    (UNIT, "Consulta pública", False),
    (UNIT, "Sense restriccions", False),
    (UNIT, "Libre acceso.", False),
    (UNIT, "No access restrictions.", False),
    (UNIT, "Not restricted", False),
    (UNIT, "No és de consulta pública", True),
    (UNIT, "Lliure a partir del 2040", True),
    (UNIT, "Open, except for the medical reports", True),
    (UNIT, "Accés lliure amb autorització", True),
    (UNIT, "Dades de menors", True),
    (UNIT, "Gesperrt", True),
    (SERIES, "Consulta pública, excepte els casos d'accés reservat", False),
    (SERIES, "Accés restringit. Vegeu la llei", True),
    (SERIES, "Closed until 2050", True),
]


def test_a_wording_is_restricted_unless_it_says_open(archive):
    restrictions = Restrictions()
    for format, wording, restricted in WORDINGS:
        card = CardData(format, 0, 0, values={el.access_conditions: (wording,)})
        one = Description(card, archive.series, None, (), None, {})
        assert restrictions.on(one) == (wording if restricted else ""), wording


@pytest.mark.parametrize(
    ("values", "restricted"),
    [
        ({}, False),
        ({"3.3.1": "Lliure accés a la consulta", "3.3.2": "AC-1"}, False),
        ({"3.3.1": "Lliure accés a la consulta, llevat de l'annex"}, True),
        ({"3.3.1": "Cal autorització del dipositari"}, True),
        ({"3.3.2": "AC-1"}, True),
    ],
)
def test_a_document_inherits_its_files_restriction(archive, values, restricted):
    document = archive.card(7, inside=archive.file(values=values))
    assert bool(Restrictions().on(archive.read(document))) == restricted
