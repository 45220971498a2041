"""Our own EAD, imported again."""

import pytest
from django.core.exceptions import ValidationError
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from accounts.models import User
from classification.models import Entry, Fonds, Subdivision
from descriptions.actions.charts import save_in_chart
from descriptions.actions.delete import delete_card
from descriptions.actions.undo import undo
from descriptions.cards import WORDING, Kept, Linked
from descriptions.method import IN_FORMAT
from descriptions.method import elements as el
from descriptions.method.formats import LEVELS
from descriptions.models import Card
from exchange.ead import read_ead
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options
from tables.folding import one_line, paragraphs
from tables.models import Term
from tests.archive import AMDS
from tests.exchange.exporting.finding_aids import FindingAid, an_empty_archive, everything
from tests.exchange.exporting.outputs import store
from tests.publishing import publish

both = pytest.mark.parametrize("format", ["ead", "ead3"])
WRITTEN = {
    "date": ["18.03.[1506]"],
    "period": ["[01.01.2000]-00.03.2002", "00.00.0950"],
    "metres": ["16.870 m.l."],
    "extent": ["1 document (8 folis)", "3 caixes"],
    "duration": ["24 min, 3 s"],
    "size": ["347 Kbytes"],
    "scale": ["1:2000", "1:500"],
    "shots": ["PM - la plaça\nPG - el carrer"],
    "yes-no": ["SÍ"],
    "prose": ["Un & <dos>.\nTres ]]>\n\nQuatre\n\n\nCinc"],
    "text": ["Un; dos | tres", "NULL"],
}


def counts(report):
    return report.created, report.updated, report.unchanged, report.skipped


def comes_back(shared, format, folder, codes=("FMC",)):
    before = everything()
    aids = [FindingAid(shared, format, fonds=code) for code in codes]
    for aid in aids:
        assert counts(aid.bring_back(folder)) == (0, 0, aid.count, 0)
    with an_empty_archive():
        for aid in aids:
            assert counts(aid.bring_back(folder, add_terms=True)) == (aid.count, 0, 0, 0)
        assert everything() == before
        assert counts(aids[0].bring_back(folder, add_terms=True)) == (0, 0, aids[0].count, 0)


def every_element(archive, format):
    values = {"2.1": [LEVELS[format][-1].value], "3.1": ["Transferència"], "1.1.1": [AMDS]}
    for element in IN_FORMAT[format]:
        if element.linked and element.code not in values:
            table = element.support_table
            values[element.code] = [term.name for term in Term.objects.filter(table=table.key)[:1]]
            values[element.code] += [] if table.validated else ["Valencià; o un text lliure"]
    return {
        element.code: (values.get(element.code) or WRITTEN[element.kind])[
            : 2 if element.many else 1
        ]
        for element in IN_FORMAT[format]
        if element.stored
    }


@both
def test_every_element_every_level_and_every_centre(shared, archive, format, tmp_path):
    group = archive.entry("Q127 B", "Sense expedients", archive.series, "Grup documental")
    archive.card(0, every_element(archive, 0), entry=archive.fonds)
    archive.card(1, every_element(archive, 1), entry=group)
    other = Term.objects.get(code__endswith="/AHCB")
    for entry, number in ((archive.fonds, 0), (archive.series, 1)):
        archive.card(number, {"1.1.1": other.code, "2.5.1": "L'altra part"}, entry=entry)
    file = archive.card(2, every_element(archive, 2))
    inner = archive.card(2, {"1.1.5": "9", "1.5.4": ["A", "A"], "2.4.2": "1900"}, inside=file)
    for number in range(3, 8):
        archive.card(number, every_element(archive, number), inside=inner)
    archive.card(7, {"1.1.5": "9", "2.4.1": "1900"})  # it stands alone, whatever its number
    archive.card(2, entry=archive.fonds)
    archive.entry("A1", "Una entrada sense nivell ni fitxes", archive.fonds)
    hidden = archive.entry("Z", "Retinguda", archive.fonds, "Subfons")
    hidden.withheld = True
    save_in_chart(hidden, by=archive.by)
    subdivision = Subdivision(entry=archive.section, code="E40", name="Estudis")
    save_in_chart(subdivision, by=archive.by)
    kept = (
        Kept("2.6.1", "Suport", "Paperr  \tdoble\n\n\n\nespai", "not-in-table"),
        Kept(None, "", "<&>", "no-element"),
        Kept("2.4.1", "Data", "cap al 1900", WORDING),
    )
    store(archive, 2, {}, kept=kept, subdivision_ids=(subdivision.pk,), internal=True)
    held_elsewhere = store(archive, 3, {}, entry=hidden)
    Card.objects.filter(pk=held_elsewhere.pk).update(centre=other)
    comes_back(shared, format, tmp_path)


@both
def test_the_manuals_example_cards(shared, db, format, tmp_path):
    path = shared / "method/example-cards.csv"
    import_inventory(path, Options(add_terms=True), by=User.command_line())
    comes_back(shared, format, tmp_path, [fonds.code for fonds in Fonds.roots.all()])


@pytest.mark.parametrize(
    ("file", "format"),
    [
        ("inventories/atom_example_isad.csv", "ead"),
        ("ead/atom273_strathclyde_wyllie.xml", "ead3"),
        ("ead/fr_ad66_rossello.xml", "ead"),
    ],
)
def test_a_real_file(shared, db, file, format, tmp_path):
    options = Options(fonds="X", add_terms=True)
    import_inventory(shared / "samples" / file, options, by=User.command_line())
    comes_back(shared, format, tmp_path, ["X"])


@settings(max_examples=15, suppress_health_check=list(HealthCheck))
@given(st.text(st.sampled_from("ab &<>]\"';|\n\t\x01é·\u00a0"), max_size=30))
def test_any_text_is_read_back_as_it_was_stored(shared, archive, tmp_path, text):
    values = {"2.3.1": [one_line(f"a{text}")], "2.5.1": [paragraphs(f"a{text}")]}
    kept = Kept(None, "c", text.replace("\x01", "").replace("\u00a0", ""), "no-element")
    card = store(archive, 2, values, kept=(kept,))
    (tmp_path / "one.xml").write_bytes(FindingAid(shared, "ead", card).data)
    [component] = read_ead(tmp_path / "one.xml")
    assert (component.marked.values, component.marked.kept) == (values, [kept])
    assert component.fields == []


def test_a_document_alone_stays_in_its_file_or_takes_what_it_inherited(shared, archive, tmp_path):
    document = archive.card(7, {"2.3.1": "Memòria", "1.1.4": "14"}, inside=archive.file())
    aid = FindingAid(shared, "ead", document)
    assert counts(aid.bring_back(tmp_path)) == (0, 0, 1, 0)
    with an_empty_archive():
        aid.bring_back(tmp_path, add_terms=True)
        *entries, (_depth, card) = everything()
    assert [entry[1:4:2] for entry in entries] == [
        ("FMC", "Fons"),
        ("Q100", "Secció"),
        ("Q127", "Sèrie"),
    ]
    assert card["reference_code"] == f"{AMDS}/FMC/Q127/97-715/14"
    assert card["elements"]["2.3.4"] == ["Serveis tècnics"]


def test_a_public_copy_takes_nothing_from_the_cards_that_it_came_from(shared, archive, tmp_path):
    archive.file(values={"4.3": "Nota interna"})
    kept = (Kept("2.6.1", "Suport", "Paperr", "not-in-table"),)
    store(archive, 7, {"2.4.1": ["00.00.1900"]}, kept=kept)
    Card.objects.update(published=True)
    assert counts(FindingAid(shared, "ead", public=True).bring_back(tmp_path)) == (0, 0, 3, 0)


def test_what_was_edited_or_added_in_the_file_comes_in(shared, archive, tmp_path):
    file = archive.file(values={"2.5.1": "Un resum", "4.2": "Una nota"})
    report = FindingAid(shared, "ead").bring_back(
        tmp_path,
        ("<p>Un resum</p>", "<p>Un\n      <emph>altre</emph> resum</p>"),
        ("<p>Una nota</p>", "<p/>"),
        (">30.10.1997-05.12.2000<", ">1997-2001<"),
        ("</controlaccess>", "<geogname>Sants</geogname></controlaccess>"),
        ("</c>", '<c level="item"><did><unittitle>Plànol</unittitle></did></c></c>'),
        ("</dsc>", '<c level="series"><did><unittitle>Nova</unittitle></did></c></dsc>'),
    )
    assert counts(report) == (2, 1, 1, 0)
    one = archive.read(file)
    assert (one.first(el.summary), one.get(el.description_notes)) == ("Un altre resum", ())
    assert (one.dates, one.get(el.places)) == ("00.00.1997-00.00.2001", ("Sants",))
    assert isinstance(one.first(el.subjects), Linked)
    assert Card.objects.get(title="Plànol").parent_id == file.pk
    assert Entry.objects.get(name="Nova").parent == archive.fonds


def test_an_old_export_restores_what_is_gone_and_takes_back_no_later_work(
    shared, archive, tmp_path
):
    file = archive.file()
    document = archive.card(7, {"2.3.1": "Memòria"}, inside=file)
    aid = FindingAid(shared, "ead")
    archive.edit(file, {"2.3.1": "Un títol millor"})
    publish(archive.series_card)
    before = everything()
    delete_card(document.uuid, by=archive.by)
    report = aid.bring_back(tmp_path)
    assert counts(report) == (1, 0, 2, 0)
    assert [one["code"] for one in report.findings_json()].count("changed-meanwhile") == 1
    assert everything() == before


def test_into_another_fonds_it_makes_a_copy(shared, archive, tmp_path):
    archive.card(7, inside=archive.file())
    before, aid = everything(), FindingAid(shared, "ead")
    report = aid.bring_back(tmp_path, fonds="COPIA")
    assert counts(report) == (3, 0, 0, 0)
    assert counts(aid.bring_back(tmp_path, fonds="COPIA")) == (0, 0, 3, 0)
    assert Card.objects.filter(fonds__code="COPIA", entry__code="Q127").count() == 3
    undo(report.changeset, by=archive.by)
    assert everything() == before
    archive.card(2, entry=archive.entry("ALTRE", "Un altre fons"))
    with pytest.raises(ValidationError, match="ALTRE"):
        aid.bring_back(tmp_path, fonds="ALTRE")


def test_only_an_administrator_brings_a_chart(shared, archive, archivist, administrator, tmp_path):
    aid = FindingAid(shared, "ead")
    with pytest.raises(ValidationError, match="Q999"):
        aid.bring_back(tmp_path, (">Q100<", ">Q999<"), by=archivist)
    with pytest.raises(ValidationError, match="unitid"):
        aid.bring_back(tmp_path, (">Q100<", "><"))
    report = aid.bring_back(tmp_path, (">Urbanisme<", ">Obres<"), by=administrator)
    assert [one["code"] for one in report.findings_json()] == ["chart-disagrees"]
    assert Entry.objects.get(code="Q100").name == "Urbanisme"
