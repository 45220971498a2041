import pytest
from django.apps import apps
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.models import User
from descriptions.actions.save import save_card
from descriptions.actions.undo import undo
from descriptions.editing import Edit
from descriptions.method import State
from descriptions.search.query import search
from exchange.importing import applying
from tests.archive import typed

INVENTORY = """Expedient|Títol|Data|Suport|Notes
1|Font de la plaça|1901|Paper|a
2|Escorxador|1902|Paper|b
3|Safareig|1903|Fusta|c"""


def contents():
    """Every row of the archive's own tables."""
    labels = ("tables", "classification", "descriptions")
    models = [model for label in labels for model in apps.get_app_config(label).get_models()]
    return {model: sorted(map(str, model._base_manager.values_list())) for model in models}


def edit(one, values):
    save_card(one.card, Edit(typed(values), State.DRAFT), by=User.command_line())


def test_the_dry_run_reports_what_the_real_run_does_and_writes_nothing(run, shared):
    path = shared / "method/example-cards.csv"
    with CaptureQueriesContext(connection) as queries:
        dry = run.file(path, add_terms=True, dry_run=True)
    assert all("SELECT" in query["sql"][:200] for query in queries)
    real = run.file(path, add_terms=True)
    assert dry.summary() == real.summary() | {"changeset": None}
    assert list(dry.findings_json()) == list(real.findings_json())


def test_undo_leaves_the_archive_as_it_was(run, shared):
    before = contents()
    report = run.file(shared / "method/example-cards.csv", add_terms=True)
    assert not undo(report.changeset, by=User.command_line()).left
    assert contents() == before
    assert search("casaramona").total == 0
    assert run.file(shared / "method/example-cards.csv", add_terms=True).created == 8


def test_undo_names_the_cards_edited_since_and_keeps_what_they_need(run):
    report = run("1.3.1|2.3.1|2.3.4\nA|a|Foment\nB|b|Hisenda", add_terms=True)
    edit(run.described()[0], {"4.2": "Revisat"})
    undone = undo(report.changeset, by=User.command_line())
    assert {left.label for left in undone.left} == {"a", "A A", "F F", "Foment"}
    assert run.column("2.3.4") == [["Foment"]]


@pytest.mark.parametrize("name", ["inventari.csv", "inventari corregit.csv"])
def test_a_corrected_file_changes_only_what_it_corrects(run, name):
    run(INVENTORY)
    edit(run.described()[1], {"4.2": "Revisat a mà"})
    corrected = INVENTORY.replace("Escorxador|1902", "Matador|1912") + "\n4|Pont|1904"
    preview = run(corrected, name=name, dry_run=True)
    assert [(c["row"], c["element"], c["before"], c["after"]) for c in preview.changes] == [
        (3, "2.3.1", "Escorxador", "Matador"),
        (3, "2.4.1", "00.00.1902", "00.00.1912"),
        (3, "2.4.2", "00.00.1902", "00.00.1912"),
    ]
    report = run(corrected, name=name)
    assert run.counts(report) == (1, 1, 2, 0)
    assert run.column("4.2") == ["a", "Revisat a mà", "c", None]
    undo(report.changeset, by=User.command_line())
    assert run.column("2.3.1") == ["Font de la plaça", "Escorxador", "Safareig"]
    assert run.counts(run(corrected, name=name)) == (1, 1, 2, 0)


def test_importing_again_does_not_undo_what_was_mended(run):
    run(INVENTORY)
    one = run.described()[2]
    mend = Edit(typed({"2.6.1": "Cartró"}), State.DRAFT, resolved=one.card.kept)
    save_card(one.card, mend, by=User.command_line())
    assert run.counts(run(INVENTORY)) == (0, 0, 3, 0)


def test_importing_again_takes_the_values_that_now_fit(run):
    run(INVENTORY)
    report = run(INVENTORY, decisions={"2.6.1": {"Fusta": {"action": "add"}}})
    assert (run.counts(report), run.kept()[2]) == ((0, 1, 2, 0), [])


def test_importing_again_with_a_better_mapping_updates_the_cards(run):
    run("Títol|Xifra\na|1\nb|2")
    assert run.counts(run("Títol|Xifra\na|1\nb|2", columns={"Xifra": "1.1.5"})) == (0, 2, 0, 0)
    assert (run.column("1.1.5"), run.kept()) == (["1", "2"], [[], []])


def test_an_emptied_cell_clears_and_an_absent_column_does_not(run):
    run("id|Títol|Notes|Caixa\n1|a|Nota|7")
    assert run.counts(run("id|Títol|Notes\n1|a|", name="b.csv")) == (0, 1, 0, 0)
    assert (run.column("4.2"), run.column("1.5.2")) == ([None], ["7"])


def test_a_row_without_a_number_is_corrected_too(run):
    run("Títol|Data|Caixa\nBans|1900|1\nPadró|1910|1\nQuintes|1920|2")
    report = run("Títol|Data|Caixa\nBans|1900|1\nPadrons|1910|1\nQuintes|1920|2")
    assert run.counts(report) == (0, 1, 2, 0)


def test_a_permanent_id_updates_its_card_and_leaves_it_in_place(run, archive):
    letter = archive.card(3, {"2.3.1": "Foto", "4.2": "Nota"}, inside=archive.file())
    assert run.counts(run(f"id|Títol\n{letter.uuid}|Façana", fonds="")) == (0, 1, 0, 0)
    one = archive.read(letter)
    assert (one.title, one.card.format, one.card.place) == ("Façana", 3, letter.place)
    assert run.column("4.2")[-1] == "Nota"


def test_key_columns_match_cards_typed_by_hand(run, archive):
    file = archive.file("97/1")
    report = run("Expedient|Títol\n97/1|Nou títol\n97/2|Altre", fonds="FMC", keys=["Expedient"])
    assert run.counts(report) == (1, 1, 0, 0)
    assert (archive.read(file).title, archive.read(file).entry) == ("Nou títol", archive.series)


def test_rows_that_merely_share_a_number_or_a_title_stay_separate(run):
    text = "Registre|Títol|Data\n1|Festa|1900\n1|Riuada|1901\n2|Festa|1902\n2|Festa|1902"
    assert run.counts(run(text)) == (4, 0, 0, 0)
    assert run.counts(run(text)) == (0, 0, 4, 0)
    assert run.counts(run("Registre|Títol|Data\n1|Nevada|1962\n9|Festa|1900")) == (2, 0, 0, 0)


def test_another_inventory_with_the_same_ids_overwrites_nothing(run):
    run("id|Títol\n1|Bans\n2|Padró\n3|Quintes")
    report = run("id|Títol\n1|Clavegueres\n2|Enllumenat\n3|Voreres", name="b.csv")
    assert (run.counts(report), run.found(report)) == ((3, 0, 0, 0), [(None, None, "duplicate")])


def test_a_corrected_title_renames_the_entry_that_it_made(run):
    text = "id|parent|title|level\n1||Actas|series\n2|1|Ple|file"
    run(text)
    report = run(text.replace("Actas", "Actes"))
    assert (run.counts(report), run.tree()["Ple"]) == ((0, 1, 1, 0), "Actes")
    assert [(change["before"], change["after"]) for change in report.changes] == [
        ("Actas", "Actes")
    ]


def test_an_import_stopped_half_way_leaves_nothing(run, tmp_path, monkeypatch):
    monkeypatch.setattr(applying, "_BATCH", 1)
    run(INVENTORY, dry_run=True)
    before = contents()

    def cancel(done, total, stage):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run.file(tmp_path / "inventari.csv", fonds="F", progress=cancel)
    assert contents() == before


def test_the_queries_do_not_grow_with_the_rows(run):
    counts = []
    for rows in (410, 810):  # both past the sizes at which rows are inserted many at a time
        lines = [f"{n}|Obra {n}|Foment {rows}|A{n % 3}" for n in range(rows)]
        with CaptureQueriesContext(connection) as queries:
            run("\n".join(["1.1.5|2.3.1|2.3.4|1.3.1", *lines]), fonds=f"F{rows}", add_terms=True)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_command_prints_one_json_report_and_fails_on_an_error(aida, tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("id,parent,Títol\n1,,a\n2,9,b\n", "utf-8")
    stopped = aida("import_inventory", path, "--fonds", "F", check=False)
    assert stopped.returncode and "--skip-errors" in stopped.stderr
    report = aida.json("import_inventory", path, "--fonds=F", "--skip-errors", "--set=format=3")
    assert (report["rows"], report["created"], report["skipped"]) == (2, 1, 1)
    assert {"row", "element", "severity", "code", "message"} <= report["findings"][0].keys()
    aida("undo", report["changeset"])
    assert aida.json("search", "a") == {"count": 0, "results": []}
