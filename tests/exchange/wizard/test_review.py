"""The review, the import and its undoing."""

from classification.models import Entry
from descriptions.models import Card
from exchange.importing import applying
from history.models import ChangeSet
from jobs.models import Job
from tables.models import Term

ROWS = """Número de registre,Títol,Suport,Data,1.3.1
1,Actes,CD/paper,1970,Q127
2,Bans,cd/Paper,Anys 70,Q127
3,Censos,Casset,1972,Z9
4,Decrets,PAPER,1973,Q127
"""


def test_values_are_grouped_and_decided_once(wizard, fonds):
    terms, changesets = Term.objects.count(), ChangeSet.objects.count()
    wizard.review(ROWS, fonds)
    groups = wizard.page.context["questions"].groups
    assert {g.element.code: [q.value for q in g.questions] for g in groups} == {
        "2.6.1": ["CD/paper", "Casset"],
        "2.4.1": ["Anys 70"],
        "1.3.1": ["Z9"],
    }
    problem = wizard.question("CD/paper").problem
    assert (problem["rows"], problem["suggestions"][0]) == ([2, 3], "Paper")
    wizard.answer({"CD/paper": "=Paper", "Casset": "add", "Anys 70": "use:1975", "Z9": "use:Q100"})
    assert wizard.page.context["questions"].groups == []
    assert (Term.objects.count(), ChangeSet.objects.count()) == (terms, changesets)
    wizard.press("Import 4 rows")
    assert wizard.column("2.6.1") == ["Paper", "Paper", "Casset", "Paper"]
    assert wizard.column("2.4.1")[1] == "00.00.1975"
    assert wizard.column("1.3.1") == ["Q127", "Q127", "Q100", "Q127"]
    assert Term.objects.count() == terms + 1


def test_a_value_that_would_not_fit_either_is_refused_and_a_decision_can_change(wizard, fonds):
    wizard.review(ROWS, fonds).answer({"Casset": "use:Cinta", "Z9": "use:Z8", "CD/paper": "add"})
    assert "Cinta" in wizard.question("Casset").refusal and "Z8" in wizard.question("Z9").refusal
    assert wizard.question("CD/paper").answer == "add" and not wizard.upload.options.decisions
    wizard.answer({"Casset": "keep", "Z9": "keep"}).answer({"CD/paper": "keep"})
    wizard.press("Import 4 rows")
    assert [kept["value"] for kept in wizard.units()[0]["kept"]] == ["CD/paper"]


def test_what_is_missing_and_the_format_are_given_in_the_review(wizard, fonds):
    wizard.review(ROWS, fonds)
    missing = {line["element"].code for line in wizard.page.context["missing"]}
    assert {"3.1", "1.5.1"} <= missing
    assert not missing & {"2.6", "2.4.1", "2.4.2", "1.3.2"}  # their values are kept aside
    assert "taken for files" in wizard.text and "--set" not in wizard.text
    wizard.press("Import 4 rows", {"target": ["format"], "value": ["7"], "3.1": "Transferència"})
    assert (wizard.step, wizard.units()) == ("review", [])  # only what was reviewed is imported
    wizard.press("Import 4 rows")
    assert {(c["format"], c["elements"]["3.1"]) for c in wizard.units()} == {(7, "Transferència")}


def test_the_archives_own_tables_grow_in_one_press(wizard, fonds):
    wizard.review(ROWS, fonds).press("Add new values").press("Import 4 rows")
    assert Entry.objects.filter(code="Z9").exists()
    assert not Term.objects.filter(name="Casset").exists()


def test_rows_with_errors_are_skipped_only_when_asked(wizard, fonds):
    wizard.review("id,parent,Títol\n1,,Actes\n2,9,Bans\n", fonds)
    assert wizard.counts() == [1, 0, 0, 1]
    assert "choose to skip them" in wizard.press("Import 1 row").text
    assert "Rows skipped1" in wizard.press("Import 1 row", {"skip": "on"}).text
    assert wizard.column("2.3.1") == ["Actes"]


def test_the_problems_are_a_spreadsheet(wizard, fonds, monkeypatch):
    wizard.review(ROWS + "5,Edictes,'=1+1,1974,Q127", fonds)
    address = f"/imports/{wizard.upload.pk}/problems/"
    header, *lines = wizard.workbook(address).active.values
    assert header == ("Row", "Sheet", "Element", "Severity", "Value", "Message", "Suggestion")
    supports = [(line[0], line[4]) for line in lines if (line[2] or "").startswith("2.6.1")]
    assert supports == [(2, "CD/paper"), (3, "cd/Paper"), (4, "Casset"), (6, "=1+1")]
    monkeypatch.setattr("exchange.wizard.downloads.MOST_XLSX_LINES", 3)
    streamed = wizard.client.get(address).getvalue().decode("utf-8-sig")
    assert len(streamed.splitlines()) == len(lines) + 1 and '"\'=1+1"' in streamed


def test_a_corrected_file_takes_the_same_choices_and_shows_its_changes_first(wizard, fonds):
    wizard.review(ROWS, fonds, {"format": "7"}).answer({"CD/paper": "=Paper"}).press("Import 4")
    wizard.send_file(ROWS).press("Review it with the same choices")
    assert wizard.counts() == [0, 0, 4, 0] and 'value="import"' not in wizard.page.text
    wizard.send_file(ROWS.replace("Censos", "Padrons"), "v2.csv").press("Review it with the same")
    assert wizard.counts() == [0, 1, 3, 0]
    assert "<del>Censos</del>" in wizard.page.text and "<ins>Padrons</ins>" in wizard.page.text
    _header, line = wizard.workbook(f"/imports/{wizard.upload.pk}/changes/").active.values
    assert (line[0], *line[-2:]) == (4, "Censos", "Padrons")
    assert wizard.column("2.3.1")[2] == "Censos"
    wizard.press("Import 1 row")
    assert wizard.column("2.3.1") == ["Actes", "Bans", "Padrons", "Decrets"]


def test_undo_names_the_card_edited_since_and_the_file_can_go_in_again(wizard, archive, fonds):
    wizard.review(ROWS, fonds).answer({"Casset": "add"}).press("Import 4 rows")
    edited = archive.edit(Card.objects.get(title="Actes"), {"2.3.1": "Actes del ple"}).card
    wizard.open(f"{wizard.address}undo/").press("Undo the import")
    assert wizard.column("2.3.1") == ["Actes del ple"]
    assert "Actes del ple” It has been edited since" in wizard.text
    assert str(edited.uuid) in wizard.page.text and not Term.objects.filter(name="Casset")
    assert wizard.press("Change the choices and import it again").step == "sheets"


def test_an_import_goes_on_without_its_tab_and_starts_once(wizard, fonds):
    review = wizard.review(ROWS, fonds).page
    wizard.press("Import 4 rows", wait=False)
    wizard.page = review
    wizard.press("Import 4 rows", wait=False)
    assert "Waiting its turn" in wizard.open("/imports/").text
    refused = wizard.client.post(f"/imports/{wizard.upload.pk}/discard/", follow=True)
    assert "Cancel the import first" in refused.text
    wizard.open(wizard.upload.get_absolute_url()).wait()
    assert "has been imported" in wizard.text and len(wizard.units()) == 4
    assert Job.objects.filter(task="import-upload").count() == 1


def test_cancelling_half_way_takes_everything_back(wizard, fonds, monkeypatch):
    wizard.review(ROWS, fonds).answer({"Casset": "add"}).press("Import 4 rows", wait=False)
    write_cards, written = applying.write_cards, []

    def write_and_cancel(cards, *args, **kwargs):
        write_cards(cards, *args, **kwargs)
        written.extend(cards)
        Job.objects.update(cancel_requested=True)

    monkeypatch.setattr(applying, "_BATCH", 2)
    monkeypatch.setattr(applying, "write_cards", write_and_cancel)
    assert "was cancelled" in wizard.wait().text
    assert len(written) == 2 and wizard.units() == [] and not Term.objects.filter(name="Casset")
    monkeypatch.undo()
    assert len(wizard.press("Import 4 rows").units()) == 4


def test_the_reviews_queries_do_not_grow_with_its_values(
    wizard, fonds, django_assert_max_num_queries
):
    wizard.review("Títol,Suport\n" + "".join(f"Acta {n},Suport {n}\n" for n in range(120)), fonds)
    assert "Rarer values: 20" in wizard.text
    with django_assert_max_num_queries(10):
        wizard.open(wizard.address)
