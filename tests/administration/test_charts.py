import pytest

from classification.models import Entry, FondsGroup, Subdivision
from classification.nested_sets import misnumbered
from descriptions.actions.charts import save_in_chart
from tests.administration.pages import ENTRIES, FONDS, press_undo, text


@pytest.fixture
def client(administrator_client):
    return administrator_client


def key(node):
    return f"{'group' if isinstance(node, FondsGroup) else 'entry'}-{node.pk}"


def move(client, page, node, where, target):
    fields = {"node": key(node), "where": where, "target": key(target)}
    response = client.post(page, fields, follow=True)
    assert list(misnumbered(Entry.objects.all())) == []
    return response


def drawn(response):
    return " ".join("." * line.depth + line.code for line in response.context["rows"])


@pytest.fixture
def chart(archive):
    return f"{FONDS}{archive.fonds.pk}/chart/"


def test_a_fonds_and_its_chart_are_built_from_nothing(client):
    assert "There are no fonds yet" in client.get(FONDS).text
    client.post("/admin/classification/fondsgroup/add/", {"code": "1", "name": "Públics"})
    group = FondsGroup.objects.get()
    listed = client.post(
        f"{FONDS}add/", {"code": "AJ", "name": "A", "group": group.pk}, follow=True
    )
    assert drawn(listed) == "1 .AJ"
    fonds = Entry.objects.get()
    for code in ("A10", "A9"):
        fields = {"code": code, "name": "B", "level": "Secció", "parent": fonds.pk}
        charted = client.post(f"{ENTRIES}add/?parent={fonds.pk}", fields, follow=True)
    assert drawn(charted) == "AJ .A9 .A10"


def test_entries_are_reordered_moved_and_put_back(client, archive, chart):
    other = archive.entry("R100", "Serveis", archive.fonds, "Secció")
    third = archive.entry("S100", "Cultura", archive.fonds)
    assert drawn(move(client, chart, third, "before", other)) == "FMC .Q100 ..Q127 .S100 .R100"
    assert drawn(move(client, chart, third, "after", other)) == "FMC .Q100 ..Q127 .R100 .S100"
    moved = move(client, chart, archive.series, "after", other)
    assert drawn(moved) == "FMC .Q100 .R100 .Q127 .S100"
    press_undo(client, moved)
    inside = move(client, chart, third, "inside", archive.section)
    assert drawn(inside) == "FMC .Q100 ..Q127 ..S100 .R100"


def test_a_move_that_breaks_the_chart_is_refused(client, archive, chart):
    section = archive.entry("R100", "Serveis", archive.fonds, "Secció")
    elsewhere = archive.entry("ALT", "Un altre fons")
    for node, where, target, cause in [
        (archive.section, "inside", archive.series, "inside itself"),
        (section, "inside", archive.series, "cannot hang from"),
        (section, "inside", elsewhere, "stays in its own fonds"),
        (section, "after", archive.fonds, "cannot go there"),
        (archive.fonds, "inside", section, "cannot go there"),
        (section, "after", Entry(pk=10**6), "deleted it"),
    ]:
        refused = move(client, chart, node, where, target)
        assert cause in refused.text and drawn(refused) == "FMC .Q100 ..Q127 .R100"


def test_fonds_and_groups_are_arranged(client, archive):
    public, private = FondsGroup(code="1", name="Públics"), FondsGroup(code="2", name="Privats")
    for group in (public, private):
        save_in_chart(group, by=archive.by)
    other = archive.entry("ALT", "Un altre fons")
    assert drawn(move(client, FONDS, archive.fonds, "inside", public)) == "1 .FMC 2 ALT"
    assert drawn(move(client, FONDS, other, "after", archive.fonds)) == "1 .FMC .ALT 2"
    assert drawn(move(client, FONDS, private, "before", public)) == "2 1 .FMC .ALT"
    assert drawn(move(client, FONDS, public, "inside", private)) == "2 .1 ..FMC ..ALT"


def test_a_new_code_reaches_the_cards_and_a_taken_one_is_refused(client, archive):
    card, address = archive.file(), f"{ENTRIES}{archive.series.pk}/change/"
    fields = {"code": "q100", "name": "Obres", "level": "Sèrie", "parent": archive.section.pk}
    assert "already belongs to “Urbanisme”" in text(client.post(address, fields))
    client.post(address, fields | {"code": "Q128"})
    assert "/FMC/Q128/" in archive.read(card).reference_code


def test_only_an_unused_entry_can_be_deleted(client, archive):
    assert "Cards: <strong>1<" in client.post(f"{ENTRIES}{archive.series.pk}/delete/").text
    assert "Chart entries: <strong>1<" in client.post(f"{FONDS}{archive.fonds.pk}/delete/").text
    spare = archive.entry("Z", "Buida", archive.fonds)
    assert drawn(client.post(f"{ENTRIES}{spare.pk}/delete/", follow=True)) == "FMC .Q100 ..Q127"


def test_a_subdivision_is_added_edited_and_deleted(client, archive, chart):
    subdivisions = "/admin/classification/subdivision/"
    address = f"{subdivisions}add/?entry={archive.fonds.pk}"
    assert "E40 Actes" in client.post(address, {"code": "E40", "name": "Actes"}, follow=True).text
    assert "code is taken" in client.post(address, {"code": "e40", "name": "Other"}).text
    assert "1 subdivision" in client.get(chart).text
    pk = Subdivision.objects.get(entry=archive.fonds).pk
    client.post(f"{subdivisions}{pk}/change/", {"code": "E41", "name": "Actes"})
    assert Subdivision.objects.get().code == "E41"
    client.post(f"{subdivisions}{pk}/delete/")
    assert not Subdivision.objects.exists()


def test_a_chart_is_drawn_in_few_queries(client, archive, chart, django_assert_max_num_queries):
    for number in range(20):
        archive.entry(f"E{number}", "Entrada", archive.section)
    with django_assert_max_num_queries(5):
        assert len(client.get(chart).context["rows"]) == 23
