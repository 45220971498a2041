from django.urls import reverse

from classification.models import Entry, FondsGroup
from descriptions.actions.charts import save_in_chart
from descriptions.actions.delete import delete_card
from descriptions.method import elements as el
from descriptions.models import Card
from tests.browsing import Page, add_files, address, visit


def test_a_step_in_the_contents_returns_to_the_list(archive, archivist_client, order):
    add_files(archive, [1, 2, 3])
    listing = address(archive.series_card, "card-contents")
    page = visit(archivist_client, listing).press("Move up: Obra 3").press("Move down: Obra 1")
    assert order() == ["3", "1", "2"]
    assert (page.path, page.texts("row-link")) == (listing, ["Obra 3", "Obra 1", "Obra 2"])


def test_a_step_from_the_card_can_be_undone(archive, archivist_client, order):
    _first, second = add_files(archive, [1, 2])
    page = visit(archivist_client, address(second)).press("Move up")
    assert order() == ["2", "1"]
    assert page.press("Undo").path == address(second)
    assert order() == ["1", "2"]
    assert page.press("Move down").message == "It is already the last."


def test_a_step_never_leads_off_the_site(archive, archivist_client):
    file = archive.file()
    data = {"way": "up", "list": "//example.org/"}
    assert archivist_client.post(address(file, "card-shift"), data).url == address(file)


def test_an_administrator_reorders_chart_entries(archive, administrator_client):
    archive.entry("Q200", "Habitatge", archive.fonds, "Secció")
    page = visit(administrator_client, reverse("entry", args=[archive.fonds.pk]))
    assert page.press("Move up: Habitatge").texts("row-link") == ["Habitatge", "Urbanisme"]


def test_a_file_moves_to_an_entry_found_by_typing(archive, archivist_client):
    target = archive.entry("Q130", "Llicències d'activitats", archive.section, "Sèrie")
    file = archive.file()
    memoir = archive.card(7, inside=file)
    page = visit(archivist_client, address(file, "card-move"), q="llicencies activ").press("Q130")
    assert archive.read(memoir).entry == target
    page.press("Undo")
    assert archive.read(memoir).entry == archive.series


def test_a_document_moves_into_a_file_of_another_series(archive, archivist, archivist_client):
    other = archive.entry("Q130", "Activitats", archive.section, "Sèrie")
    target = archive.file("55/8", {"2.3.1": "Cinema Avinguda"}, entry=other, by=archivist)
    memoir = archive.card(7, inside=archive.file())
    visit(archivist_client, address(memoir, "card-move"), q="55/8").press("Cinema Avinguda")
    assert archive.read(memoir).card.parent_id == target.pk


def test_only_valid_places_are_offered(archive, archivist_client, foreign_file):
    outer = archive.file("1", {"2.3.1": "Expedient de fora"})
    moved = archive.file("2", {"2.3.1": "Expedient que es mou"}, inside=outer)
    archive.file("3", {"2.3.1": "Expedient de dins"}, inside=moved)
    archive.card(7, {"2.3.1": "Expedient copiat"})
    archive.file("4", {"2.3.1": "Expedient veí"})
    for typed in ("expedient", "Expedi"):
        page = visit(archivist_client, address(moved, "card-targets"), q=typed)
        assert page.at("//button//strong") == ["Expedient veí"]
    page = visit(archivist_client, address(outer, "card-targets"), q="Q127")
    assert "Obres majors" not in page.at("//button//strong")


def test_a_refused_move_says_why_and_changes_nothing(archive, archivist_client):
    file = archive.file()
    inner = archive.file("2", inside=file)
    for to, reason in [(f"u{inner.pk}", "inside itself"), ("e999999", "no longer exists")]:
        page = Page(archivist_client, archivist_client.post(address(file, "card-move"), {"to": to}))
        assert reason in page.message
    assert archive.read(file).card.place == file.place


def test_deleting_says_what_goes_and_can_be_undone(archive, archivist_client):
    file = archive.file()
    archive.card(7, inside=archive.file("2", inside=file))
    asking = visit(archivist_client, address(file)).follow("Delete the card")
    assert "The 2 cards inside it go with it." in asking.text
    done = asking.press("Delete the 3 cards")
    assert done.message == "The card “Llicència d'obres” has been deleted."
    assert (done.heading, Card.objects.count()) == ("Obres majors", 1)
    assert done.press("Undo").path == address(file)
    assert Card.objects.count() == 4
    assert done.press("Undo").message == "This change set has already been undone."


def test_deleting_an_entrys_card_leaves_the_entry(archive, archivist_client):
    archive.file()
    asking = visit(archivist_client, address(archive.series_card, "card-delete"))
    assert "its entry stays in the chart" in asking.text
    assert asking.press("Delete the card").texts("row-link") == ["Llicència d'obres"]


def test_a_deleted_file_is_listed_once_and_restored_whole(archive, archivist_client):
    file = archive.file()
    archive.card(7, {"2.3.1": "Memòria"}, inside=file)
    delete_card(archive.card(7, {"2.3.1": "Plànol"}, inside=file).uuid, by=archive.by)
    delete_card(file.uuid, by=archive.by)
    page = visit(archivist_client, reverse("deleted"))
    assert page.texts("hit__title") == ["Llicència d'obres", "Plànol"]
    assert page.texts("badge") == ["with 1 card inside"]
    assert page.press("Restore").texts("row-link") == ["Memòria"]
    assert page.press("Restore").message == "This card has already been restored."


def test_history_shows_who_changed_what_and_reverts_it(archive, archivist, archivist_client):
    file = archive.file()
    archive.edit(file, {"2.3.1": "Enderroc", "2.6.1": ""}, by=archivist)
    page = visit(archivist_client, address(file, "card-history"))
    assert "archivist" in page.texts("timeline__head")[0]
    assert page.at("//*[@class='timeline']/li[1]//dd") == [
        "Before: Llicència d'obres",
        "After: Enderroc",
        "Before: Paper",
        "After: (empty)",
    ]
    assert page.press("Go back to before this change").heading == "Llicència d'obres"
    assert archive.read(file).get(el.support) == ("Paper",)


def test_a_revert_from_a_stale_page_is_refused(archive, archivist_client):
    file = archive.file()
    archive.edit(file, {"2.3.1": "Enderroc"})
    page = visit(archivist_client, address(file, "card-history"))
    archive.edit(file, {"2.3.1": "Reforma"})
    refused = page.press("Go back to before this change")
    assert "Someone saved this card" in refused.message
    assert refused.heading == "Reforma"


def test_an_undo_names_what_was_edited_since(archive, archivist_client):
    _first, second = add_files(archive, [1, 2])
    page = visit(archivist_client, address(second)).press("Move up")
    archive.edit(second, {"2.3.1": "Reforma"})
    assert page.press("Undo").message == "“Reforma” was left as it is. It has been edited since."


def test_a_new_fonds_leads_straight_to_its_form(archive, administrator_client):
    group = FondsGroup(name="Fons privats")
    save_in_chart(group, by=archive.by)
    data = {"code": "VAP", "name": "Vapor", "group": group.pk, "then": "describe"}
    response = administrator_client.post(reverse("fonds-new"), data)
    fonds = Entry.objects.get(code="VAP", parent=None, group=group)
    assert response.url == f"{reverse('card-new')}?entry={fonds.pk}&format=0"


def test_a_new_entry_is_offered_only_the_levels_that_may_hang_there(archive, administrator_client):
    page = visit(administrator_client, reverse("entry-new", args=[archive.series.pk]))
    assert page.root.xpath("//option/@value") == ["Subsèrie", "Grup documental"]
    created = page.press("Only create it", code="Q128", name="Enderrocs", level="Subsèrie")
    assert created.heading == "Enderrocs"
    assert Entry.objects.get(code="Q128").parent == archive.series


def test_a_taken_code_is_refused_and_what_was_typed_stays(archive, administrator_client):
    page = visit(administrator_client, reverse("entry-new", args=[archive.fonds.pk]))
    refused = page.press("Only create it", code="q127", name="Enderrocs")
    assert refused.texts("errorlist") == [
        "This code already belongs to “Obres majors”. Choose another."
    ]
    assert refused.root.xpath("//input[@name='name']/@value") == ["Enderrocs"]
