from django.urls import reverse

from descriptions.method import BY_CODE
from descriptions.quality.models import Fault, Kind
from history.models import ChangeSet
from tables.models import Term
from tests.browsing import visit

KEPT, MISSING = (reverse("quality", args=[slug]) for slug in ("kept", "missing"))


def says(archive, card, code):
    return list(archive.read(card).card.values.get(BY_CODE[code], ()))


def aside(archive, card):
    return [kept.value for kept in archive.read(card).card.kept]


def test_one_decision_mends_every_card_with_the_value_and_is_undone_at_once(
    archive, keeping, archivist_client
):
    misspelt = [keeping(text, ("2.6.1", "Suport", text)) for text in ("Paperr", "PAPERR")]
    other = keeping("3", ("2.6.1", "Suport", "Xyz"))
    listing = visit(archivist_client, KEPT)
    assert listing.at("//*[@class='kept-values']/li/q") == ["Paperr", "Xyz"]
    before = ChangeSet.objects.count()

    preview = listing.press("Use “Paper”")
    assert aside(archive, misspelt[0]) == ["Paperr"]
    done = preview.press("Apply to 2 cards")
    assert [says(archive, card, "2.6.1") for card in misspelt] == [["Paper"], ["Paper"]]
    assert [aside(archive, card) for card in (*misspelt, other)] == [[], [], ["Xyz"]]
    assert archive.read(misspelt[0]).card.state == "complete"
    assert ChangeSet.objects.count() == before + 1
    assert done.at("//*[@class='kept-values']/li/q") == ["Xyz"]

    done.press("Undo")
    assert visit(archivist_client, KEPT).at("//*[@class='kept-values']/li/q") == ["Paperr", "Xyz"]


def test_a_new_term_is_added_only_when_applied_and_goes_with_the_undo(
    archive, keeping, administrator_client
):
    card = keeping("1", ("2.6.1", "Suport", "Suro"))
    cork = Term.objects.filter(name="Suro")
    preview = visit(administrator_client, KEPT).follow("Decide").press("Add it to the table")
    assert "1 term will be added" in preview.text
    assert not cork.exists()
    done = preview.press("Apply to 1 card")
    assert (cork.get().status, says(archive, card, "2.6.1")) == ("accepted", ["Suro"])
    done.press("Undo")
    assert (cork.exists(), aside(archive, card)) == (False, ["Suro"])


def test_an_archivists_term_awaits_approval(archive, keeping, archivist_client):
    keeping("1", ("2.6.1", "Suport", "Suro"))
    visit(archivist_client, KEPT).follow("Decide").press("Add it to the table").press("Apply")
    assert Term.objects.get(name="Suro").status == "proposed"


def test_a_column_goes_to_an_element_with_its_new_terms(archive, keeping, administrator_client):
    first = keeping("1", (None, "Temes", "MERCATS; obres"))
    second = keeping("2", (None, "Temes", "Mercats"))
    column = visit(administrator_client, KEPT).follow("The whole column")
    assert "Cannot be changed" in column.press("Preview", to="2.9.1").text
    column.press("Preview", to="2.9.1", add_terms="on").press("Apply to 2 cards")
    [market] = Term.objects.filter(table="subjects").exclude(name="OBRES")
    assert says(archive, first, "2.9.1") == says(archive, second, "2.9.1") == ["OBRES", market.name]


def test_nothing_that_a_card_says_is_overwritten(archive, keeping, archivist_client):
    taken = keeping("1", (None, "Reg", "A-1"), values={"1.1.2": "77", "4.2": "Mullat"})
    free = keeping("2", (None, "Reg", "A-2"))
    column = visit(archivist_client, KEPT).follow("The whole column")
    preview = column.press("Preview", to="1.1.2")
    assert "It has another value already" in preview.text
    preview.press("Apply to 1 card")
    assert (says(archive, taken, "1.1.2"), says(archive, free, "1.1.2")) == (["77"], ["A-2"])
    column.press("Keep as a note").press("Apply to 1 card")
    assert (says(archive, taken, "4.2"), aside(archive, taken)) == (["Mullat\nReg: A-1"], [])


def test_a_typed_period_fills_both_dates_and_a_bad_one_is_refused(
    archive, keeping, archivist_client
):
    card = keeping("1", ("2.4.1", "Data", "Anys 70"), (None, "Lloc", "3r"), values={"2.4.2": ""})
    page = visit(archivist_client, KEPT).follow("Decide")
    refused = page.press("Preview", value="31.02.1970\0")
    assert "cannot be read" in refused.texts("notice--error")[0]
    page.press("Preview", value="[1970]-[1979]").press("Apply")
    assert archive.read(card).dates == "00.00.[1970]-00.00.[1979]"
    visit(archivist_client, KEPT).follow("The whole column").press("Discard").press("Apply")
    assert aside(archive, card) == []
    assert "That finding is gone" in visit(archivist_client, page.path).message


def test_a_missing_element_is_filled_only_where_it_is_missing(archive, keeping, archivist_client):
    bare, full = archive.file("1", {"1.5.1": ""}), archive.file("2")
    inside = archive.card(7, inside=bare)
    waiting = keeping("3", ("1.5.1", "Edifici", "Golfes"))
    page = visit(archivist_client, MISSING).follow("Fill in… Building")
    assert len(page.texts("hit__title")) == 3
    assert "is not in the table" in page.press("Preview", value="Annex").text
    page.press("Preview", value="Annex", add_terms="on").press("Apply to 1 card")
    buildings = [says(archive, card, "1.5.1") for card in (bare, inside, full, waiting)]
    assert buildings == [["Annex"], [], ["Dipòsit central"], []]
    assert archive.read(inside).get(BY_CODE["1.5.1"]) == ("Annex",)


def test_unclassified_files_are_classified_together(archive, administrator_client):
    loose = archive.file("1", entry=archive.fonds)
    page = visit(administrator_client, reverse("lack", args=[archive.fonds.pk, "1.3.1"]))
    page.press("Preview", value="Q127").press("Apply to 1 card")
    assert archive.read(loose).entry == archive.series


def test_readers_and_other_centres_change_nothing(
    archive, keeping, found, archivist_client, reader_client
):
    centre = archive.term("centres", "Arxiu de la Vall", code="ESP724/CAT/0/AV")
    cards = [keeping("1", (None, "Reg", "A")) for _twice in range(2)]
    archive.edit(cards[1], centre_id=centre.pk)
    column = visit(reader_client, KEPT).follow("See them")
    assert "Discard" not in column.controls
    assert reader_client.post(column.path, {"how": "discard"}).status_code == 403
    visit(archivist_client, column.path).press("Discard").press("Apply to 1 card")
    assert [aside(archive, card) for card in cards] == [[], ["A"]]

    archive.edit(archive.file("1"), centre_id=centre.pk)
    assert len(found(Kind.NUMBER)) == 1
    dismissing = reverse("fault-dismiss", args=[Fault.objects.get(kind=Kind.NUMBER).pk])
    assert archivist_client.post(dismissing).status_code == 403
