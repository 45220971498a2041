import json

import pytest
from django.urls import reverse

from descriptions.actions.delete import delete_card
from descriptions.bulk import starting
from descriptions.bulk.models import Plan
from descriptions.method import elements as el
from descriptions.models import Card
from jobs.queue import cancel_job
from jobs.worker import run_pending
from tests.browsing import Page, add_files, address, visit

RENAME = {"element": "2.3.1", "way": "text", "old": "Obra", "value": "Reforma"}


@pytest.fixture
def client(archivist_client):
    return archivist_client


@pytest.fixture
def form(archive, client):
    add_files(archive, [1, 2, 3])
    back = address(archive.series_card, "card-contents")
    return visit(client, reverse("bulk:edit"), listed=f"e{archive.series.pk}", back=back)


def renamed():
    return Card.objects.filter(title__startswith="Reforma").count()


def test_a_change_is_previewed_applied_and_undone_later(form, client):
    assert "3 cards are selected" in form.text
    refused = form.press("See the preview", element="2.6.1", way="set", value="Paperr")
    assert "Did you mean “Paper”" in refused.texts("errorlist")[0]
    preview = refused.press("See the preview", **RENAME)
    assert (preview.texts("tally__item"), renamed()) == (["Will change 3"], 0)
    assert len(visit(client, f"{preview.path}cards/changes/").texts("hit__facts")) == 3
    done = preview.press("Apply to 3 cards")
    assert "3 cards have changed" in done.message
    assert (done.heading, renamed()) == ("Obres majors", 3)
    assert "used already" in preview.press("Apply to 3 cards").message

    outcome = visit(client, reverse("bulk:changes")).follow("Replace the text")
    assert (outcome.press("Undo").heading, renamed()) == ("Obres majors", 0)


def test_long_work_is_a_job_and_so_is_its_undoing(form, client, monkeypatch):
    monkeypatch.setattr(starting, "LONG", 2)
    waiting = form.press("See the preview", **RENAME)
    assert "Waiting its turn" in waiting.text
    cancel_job(Plan.objects.get().job)
    waiting = visit(client, waiting.path).press("Preview it again")
    run_pending()
    preview = visit(client, waiting.path)
    for _twice in range(2):
        preview.press("Apply to 3 cards")
    assert renamed() == 0
    run_pending()
    undoing = visit(client, waiting.path).press("Undo")
    assert renamed() == 3
    run_pending()
    assert "has been undone" in visit(client, undoing.path).text
    assert renamed() == 0


def test_a_preview_is_its_owners_and_readers_have_none(form, administrator_client, reader_client):
    path = form.press("See the preview", **RENAME).path
    assert administrator_client.get(path).status_code == 404
    assert administrator_client.post(f"{path}apply/").status_code == 404
    for name in ("edit", "move", "delete", "grid-review"):
        assert reader_client.post(reverse(f"bulk:{name}")).status_code == 403


def test_with_nothing_ticked_it_leads_back_and_never_away(archive, client):
    page = visit(client, reverse("bulk:edit"), back="//example.org/")
    assert ("Tick at least one" in page.message, page.heading) == (True, archive.fonds.name)


def test_a_target_is_chosen_by_name_and_a_deleted_card_is_not_returned_to(archive, client, numbers):
    other = archive.entry("Q130", "Activitats", archive.section, "Sèrie")
    files = add_files(archive, [10, 2])
    sent = {"card": [file.uuid for file in files], "back": address(files[0])}
    visit(client, reverse("bulk:move"), q="activ", **sent).press("Activitats").press("Apply")
    assert numbers(other) == ["2", "10"]
    preview = Page(client, client.post(reverse("bulk:delete"), sent, follow=True))
    assert preview.press("Delete 2 cards").heading == "Activitats"


def test_a_long_list_goes_to_a_number(archive, client):
    add_files(archive, range(1, 121))
    contents = address(archive.series_card, "card-contents")
    page = visit(client, contents, number="60")
    assert page.texts("row-link")[0] == "Obra 60"
    assert page.follow("Previous").texts("row-link")[-1] == "Obra 59"
    assert page.follow("Edit as a grid").at("//tbody/tr[1]/td[2]") == ["Obra 60"]
    assert visit(client, contents, number="999").texts("row-link")[-1] == "Obra 120"


def review(client, rows):
    rows = {str(card.uuid): cells for card, cells in rows.items()}
    return client.post(reverse("bulk:grid-review"), {"rows": json.dumps(rows)}).json()


def test_the_grid_shows_own_inherited_and_locked_cells(archive, client, foreign_file):
    file = archive.file()
    archive.card(7, {"2.3.1": "<b>Memòria"}, inside=file)
    grid = reverse("bulk:grid", args=[f"u{file.pk}"])
    visit(client, grid, column=["2.3.1", "2.3.4", "2.6.3", "nonsense"])
    cells = visit(client, grid).root.xpath("//tbody//td")
    assert [(cell.text, dict(cell.attrib)) for cell in cells] == [
        ("<b>Memòria", {}),
        (None, {"data-inherited": "Serveis tècnics"}),
        (None, {"aria-readonly": "true"}),
    ]
    series = visit(client, reverse("bulk:grid", args=[f"e{archive.series.pk}"]))
    assert not series.root.xpath(f"//tr[@data-card='{foreign_file.uuid}']/td[not(@aria-readonly)]")


def test_the_grid_reports_faults_by_cell_and_merges_other_edits(archive, client, foreign_file):
    merged, clashing, wrong, gone = add_files(archive, [1, 2, 3, 4])
    archive.edit(merged, {"2.6.1": "Paper"})
    archive.edit(clashing, {"2.3.1": "D'una companya"})
    delete_card(gone.uuid, by=archive.by)
    rows = {
        merged: {"2.3.1": ["Obra 1", "Pont\0\ud800"]},
        clashing: {"2.3.1": ["Obra 2", "Meva"]},
        wrong: {"2.4.1": ["", "31.02.1990"], "2.6.1": ["", "Paperr"], "2.3.1": ["Obra 3", "Bé"]},
        gone: {"2.3.1": ["Obra 4", "Tard"]},
        foreign_file: {"2.3.1": ["Llicència d'obres", "Aliena"]},
    }
    answer = review(client, rows)
    faults = [[code for code, _why in answer["cards"][str(c.uuid)]["faults"]] for c in rows]
    assert faults == [[], ["2.3.1"], ["2.4.1", "2.6.1"], [None], [None]]
    saved = f"{reverse('bulk:grid-saved')}?plan={answer['plan']}"
    assert client.get(saved).json() == {"cards": []}
    visit(client, answer["preview"]).press("Apply to 1 card")
    assert client.get(saved).json() == {"cards": [str(merged.uuid)]}
    now = archive.read(merged)
    assert (now.title, now.get(el.support)) == ("Pont", ("Paper",))


def test_a_value_with_a_semicolon_survives_an_edit_of_its_cell(archive, client):
    file = archive.file(values={"2.3.2": ["Puig; fill", "Vila"]})
    answer = review(client, {file: {"2.3.2": ["Puig; fill; Vila", "Roca; Puig; fill"]}})
    visit(client, answer["preview"]).press("Apply")
    assert archive.read(file).get(el.authors) == ("Roca", "Puig; fill")


def test_garbled_cells_are_refused(archive, client):
    card = f'{{"{archive.series_card.uuid}": %s}}'
    cells = ["1", '{"9": ["", ""]}', '{"2.3.1": [1, 2]}', '{"2.3.1": ["a"]}', '{"2.3.1": "ab"}']
    for rows in ["", "[]", "{}", "[" * 100_000, '{"x": {}}', *(card % one for one in cells)]:
        assert client.post(reverse("bulk:grid-review"), {"rows": rows}).status_code == 400


def test_every_button_of_the_bar_takes_a_whole_search_result(archive, client):
    add_files(archive, [1, 2, 13])
    [bar] = visit(client, reverse("search"), q="obra 13").root.xpath("//form[@id='selection']")
    sent = dict(bar.form_values()) | {"results": bar.inputs["results"].get("value")}
    pages = [
        Page(client, getattr(client, one.get("formmethod", "get"))(action, sent, follow=True))
        for one in bar.iter("button")
        if (action := one.get("formaction"))
    ]
    assert len({page.path for page in pages} - {reverse("search")}) == 6
    assert pages[-1].texts("tally__item") == ["Will be deleted 1"]
