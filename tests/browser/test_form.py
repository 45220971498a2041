"""The card form in a browser, by keyboard."""

import re

import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from descriptions.method import elements as el
from descriptions.surroundings import describe_one
from tables.models import Term
from tests.conftest import PASSWORD

CARD_PAGE = re.compile(r"/cards/[0-9a-f-]{36}/$")


@pytest.fixture
def archive(transactional_db, archive):
    return archive


@pytest.fixture
def page(archive, open_page, archivist):
    return open_page(archivist)


def box(page, code):
    return page.locator(f'[name="{code}"]')


def edit(page, card):
    page.goto(reverse("card-edit", args=[card.uuid]))
    return page


def fill_next_missing(page, code, text):
    """F2 must land on the element named, unless Enter has led there already."""
    if page.evaluate("document.activeElement.name") != code:
        page.keyboard.press("F2")
    expect(box(page, code).first).to_be_focused()
    page.keyboard.type(text)


def pick_next_missing(page, code, start, term):
    fill_next_missing(page, code, start)
    expect(page.get_by_role("option", selected=True).and_(page.locator("li"))).to_contain_text(term)
    page.keyboard.press("Enter")
    expect(box(page, code).first).to_have_value(term)


def fill_dates(page, text):
    fill_next_missing(page, "2.4.1", text)
    page.keyboard.press("Enter")
    expect(box(page, "2.4.2")).to_have_value(text)


def save(page):
    page.keyboard.press("Control+s")
    page.wait_for_url(CARD_PAGE)
    return describe_one(uuid=page.url.split("/")[-2])


def choose_format(page, place, name):
    page.goto(f"{reverse('card-new')}?{place}")
    link = page.get_by_role("link", name=name)
    expect(page.locator(".formats a").first).to_be_focused()
    for _ in range(7):
        if not link.evaluate("link => link === document.activeElement"):
            page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.wait_for_url(re.compile("format="))


def test_a_fonds_a_series_a_file_and_a_photograph_by_keyboard(page, archive, check_accessibility):
    choose_format(page, f"entry={archive.fonds.pk}", "Format 0")
    expect(box(page, "2.3.4")).to_be_focused()
    page.keyboard.type("Serveis tècnics")
    fill_next_missing(page, "2.4.1", "1900")
    fill_next_missing(page, "2.5.1", "La documentació de l'Ajuntament.")
    fill_next_missing(page, "2.7.1", "120,5")
    fill_next_missing(page, "2.10", "Constituït el 1900.")
    fill_next_missing(page, "2.11", "Sempre a la casa de la vila.")
    pick_next_missing(page, "3.1", "transf", "Transferència")
    fill_next_missing(page, "3.3.1", "Accés lliure")
    fill_next_missing(page, "3.3.3", "Cal citar l'arxiu")
    check_accessibility(page)
    fonds = save(page)
    assert (fonds.card.state, fonds.first(el.linear_metres)) == ("complete", "120,5 m.l.")

    entry = archive.entry("Q128", "Obres menors", archive.section, "Sèrie")
    choose_format(page, f"entry={entry.pk}", "Format 1")
    expect(box(page, "2.4.1")).to_be_focused()
    page.keyboard.type("1950")
    fill_next_missing(page, "2.5.1", "Llicències d'obres menors.")
    fill_next_missing(page, "2.7.1", "4")
    series = save(page)
    assert (series.card.state, series.first(el.level)) == ("complete", "Sèrie")

    choose_format(page, f"entry={entry.pk}", "Format 2")
    expect(box(page, "1.1.5")).to_be_focused()
    page.keyboard.type("1970/12")
    page.keyboard.press("Control+s")
    expect(page.locator("#faults")).to_be_focused()
    check_accessibility(page)
    pick_next_missing(page, "1.4.1", "tex", "Textual")
    pick_next_missing(page, "1.5.1", "diposit", "Dipòsit central")
    fill_next_missing(page, "2.3.1", "Reforma del mercat")
    expect(page.locator("#guidance")).to_contain_text("Example:")
    fill_dates(page, "3/5/1970")
    expect(page.locator('[id="e-2.4.1-notes"]')).to_contain_text("03.05.1970 · 3 May 1970")
    pick_next_missing(page, "2.6.1", "pape", "Paper")
    fill_next_missing(page, "2.7.2", "1 expedient")
    pick_next_missing(page, "2.9.1", "obr", "OBRES")
    expect(page.locator("#lacks")).to_contain_text("Nothing is missing")
    expect(page.locator("[aria-invalid]")).to_have_count(0)
    file = save(page)
    assert (file.card.state, file.dates) == ("complete", "03.05.1970")

    choose_format(page, f"parent={file.card.uuid}", "Format 3")
    expect(box(page, "1.1.4")).to_be_focused()
    page.keyboard.type("1")
    pick_next_missing(page, "1.4.2", "positius fot", "Positius fotogràfics")
    pick_next_missing(page, "1.4.3", "original", "Original")
    fill_next_missing(page, "2.3.1", "Façana del mercat")
    fill_next_missing(page, "2.3.2", "Desconegut")
    fill_dates(page, "[1970]")
    fill_next_missing(page, "2.5.1", "La façana abans de la reforma.")
    fill_next_missing(page, "2.6.1", "pape")
    expect(page.locator("#choices")).to_be_visible()
    check_accessibility(page)
    page.keyboard.press("Tab")
    page.keyboard.type("9 x 12 cm")
    fill_next_missing(page, "2.6.4", "Regular, una cantonada doblegada")
    pick_next_missing(page, "2.6.7", "blanc", "Blanc i negre")
    fill_next_missing(page, "2.7.2", "1 fotografia")
    pick_next_missing(page, "2.9.1", "obr", "OBRES")
    fill_next_missing(page, "3.3.4", "Ajuntament")
    page.keyboard.press("Control+Enter")
    page.wait_for_url(re.compile("/next/$"))
    expect(box(page, "1.1.4")).to_be_focused()
    expect(box(page, "2.6.7")).to_have_value("Blanc i negre")
    photograph = describe_one(format=3)
    assert (photograph.card.state, photograph.parent.title) == ("complete", "Reforma del mercat")
    assert photograph.inherited[el.producers].values == ("Serveis tècnics",)


def test_values_are_added_and_reordered_by_keyboard(page, archive):
    edit(page, archive.file())
    box(page, "2.3.2").focus()
    for author in ("Abat", "Bosch", "Camps"):
        page.keyboard.type(author)
        page.keyboard.press("Enter")
    for key in ("Backspace", "Alt+ArrowUp", "Alt+ArrowUp"):
        page.keyboard.press(key)
    assert save(page).get(el.authors) == ("Camps", "Abat", "Bosch")


def test_leaving_warns_only_with_unsaved_changes(page, archive):
    warnings = []
    page.on("dialog", lambda dialog: (warnings.append(dialog.type), dialog.dismiss()))
    card = archive.file()
    edit(page, card).get_by_role("link", name="Cancel").click()
    page.wait_for_url(CARD_PAGE)
    assert warnings == []

    box(edit(page, card), "2.3.1").fill("Sense desar")
    with page.expect_event("dialog"):
        page.get_by_role("link", name="Cancel").click(no_wait_after=True)
    expect(box(page, "2.3.1")).to_have_value("Sense desar")
    assert save(page).title == "Sense desar"
    assert warnings == ["beforeunload"]


def test_the_second_of_two_tabs_loses_nothing(page, archive, check_accessibility):
    card = archive.file()
    first, second = edit(page, card), edit(page.context.new_page(), card)
    box(first, "2.3.1").fill("Del primer")
    box(first, "1.1.2").fill("R-1")
    save(first)
    box(second, "2.3.1").fill("Del segon")
    box(second, "2.5.1").fill("Un resum")
    second.keyboard.press("Control+s")
    expect(second.locator("#merged")).to_contain_text("Del primer")
    check_accessibility(second)
    second.get_by_label("Mine, as it stands above").check()
    now = save(second)
    values = [now.first(element) for element in (el.title, el.register_number, el.summary)]
    assert values == ["Del segon", "R-1", "Un resum"]


def test_a_term_is_proposed_without_leaving_the_form(page, archive, check_accessibility):
    box(edit(page, archive.file()), "2.9.1").focus()
    page.keyboard.press("Enter")
    page.keyboard.type("SAFAREIGS")
    expect(page.get_by_role("option", name="Propose “SAFAREIGS”")).to_be_visible()
    page.keyboard.press("ArrowUp")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text("An administrator will review it")
    check_accessibility(page)
    page.keyboard.press("Enter")
    expect(page.locator('[id="e-2.9.1-notes"]')).to_contain_text("awaits an administrator")
    expect(box(page, "2.9.1").last).to_be_focused()
    assert save(page).get(el.subjects) == ("OBRES", "SAFAREIGS")
    assert Term.objects.get(name="SAFAREIGS").status == "proposed"


def test_a_close_match_mends_a_slip(page, archive):
    box(edit(page, archive.file()), "2.6.1").fill("Paperr")
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    page.get_by_role("button", name="Use “Paper”").click()
    expect(box(page, "2.6.1")).to_have_value("Paper")
    expect(page.locator("[aria-invalid]")).to_have_count(0)


def test_a_start_that_means_one_term_is_completed_however_fast_it_is_left(page, archive):
    box(edit(page, archive.file()), "2.6.7").fill("bla")
    page.keyboard.press("Tab")
    expect(box(page, "2.6.7")).to_have_value("Blanc i negre")


def test_an_ended_session_loses_nothing(page, archive, archivist, console_errors):
    box(edit(page, archive.file()), "2.3.1").fill("Abans de dinar")
    Session.objects.all().delete()
    page.keyboard.press("Control+s")
    with page.context.expect_page() as opening:
        page.get_by_role("link", name="Sign in in another tab").click()
    tab = opening.value
    tab.locator("[name=username]").fill(archivist.username)
    tab.locator("[name=password]").fill(PASSWORD)
    with tab.expect_navigation():
        tab.keyboard.press("Enter")
    page.get_by_role("button", name="Back to the card").click()
    assert save(page).title == "Abans de dinar"
    assert all("401" in error for error in console_errors)
    console_errors.clear()


def test_the_form_fits_a_phone_in_the_dark(archive, open_page, archivist, check_accessibility):
    page = open_page(archivist, viewport={"width": 360, "height": 740}, color_scheme="dark")
    edit(page, archive.card(4, {"2.3.2": "Abat; Bosch"}, inside=archive.file()))
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    check_accessibility(page)
