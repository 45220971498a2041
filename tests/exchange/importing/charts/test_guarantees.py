import json
from io import StringIO

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.management import CommandError, call_command
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from classification.levels import GROUPING_LEVELS
from classification.models import Entry, Subdivision
from descriptions.actions.undo import undo
from descriptions.search.query import search
from exchange.importing.charts import import_chart
from history.models import ChangeSet

HEADER = "Codi,Nom,Pare,Nivell\n"
FIRST = HEADER + "A,Govern,,Secció\nA1,Ple,A,Sèrie\nA2,Junta,A,Sèrie\nB,Hisenda,,Secció\n"
reusing_fixtures = settings(suppress_health_check=list(HealthCheck), max_examples=30)


def everything():
    models = (Entry, Subdivision)
    return [[one.image() for one in model.objects.order_by("pk")] for model in models]


@pytest.mark.parametrize(
    ("rows", "errors", "imported"),
    [
        ("C,Obres,Z\nC1,Vies,C", [(6, "unknown-parent")], 4),
        ("C,Obres,D\nD,Vies,C", [(6, "cycle"), (7, "cycle")], 4),
        ("C,Obres,C", [(6, "cycle")], 4),
        ("a1,Actes,A", [(6, "duplicate")], 4),
        ("A1,Ple,B,Sèrie", [(6, "duplicate")], 4),
        ("C,#REF!", [(6, "unreadable")], 4),
        (f"C,{'x' * 2001}", [(6, "unreadable")], 4),
        (
            "\n".join(f"N{n + 1},Nivell,{f'N{n}' if n else ''}" for n in range(52)),
            [(56, "too-deep")],
            54,
        ),
    ],
    ids=range(8),
)
def test_an_error_stops_everything_unless_it_is_skipped(charts, rows, errors, imported):
    report = charts.text(FIRST + rows)
    assert [(one.row, one.finding.code) for one in report.errors] == errors
    assert (report.stopped, report.created, Entry.objects.count()) == (True, 0, 0)
    report = charts.text(FIRST + rows, skip_errors=True)
    assert report.created == len(charts.entries()) == imported
    assert report.rows == (FIRST + rows).count("\n")


def test_a_code_that_became_a_date_is_an_error(charts):
    report = charts.text("1,Govern\n01-ene,Ple\n1.1.1,Actes\n2,Hisenda")
    assert charts.findings(report) == [(2, "error", "unreadable")]


def test_what_is_only_doubtful_is_a_warning(charts):
    rows = "A1,Ple,A,Sèrie\nA3,,A\nA4,Vies,A1,Secció\nA5,Aigües,A,Calaix\nA6,Acta,A1,Expedient"
    report = charts.text(FIRST + rows)
    assert [code for *_, code in charts.findings(report)] == [
        *("duplicate", "missing", "wrong-level", "not-in-table", "not-an-entry")
    ]
    assert (report.created, report.skipped, report.stopped) == (7, 2, False)
    assert Entry.objects.get(code="A4").level == ""


def test_a_corrected_file_shows_its_changes_and_is_undone(charts):
    charts.text(FIRST)
    before = everything()
    corrected = HEADER + "B,Hisenda,\nA2,Junta local,B\nA0,Alcaldia,A\nA1,Ple,A\nA,Govern,\n"
    changesets = ChangeSet.objects.count()
    planned = charts.text(corrected, dry_run=True)
    assert (everything(), ChangeSet.objects.count()) == (before, changesets)
    report = charts.text(corrected)
    assert planned.summary() == report.summary() | {"changeset": None}
    assert charts.outline() == [
        "B Hisenda",
        "-A2 Junta local",
        "A Govern",
        "-A0 Alcaldia",
        "-A1 Ple",
    ]
    assert (report.created, report.updated, report.unchanged) == (1, 2, 2)
    assert [(one["row"], one["before"], one["after"]) for one in report.changes] == [
        (2, "2", "1"),
        (3, "Junta", "Junta local"),
        (3, "A Govern", "B Hisenda"),
    ]
    assert undo(report.changeset, by=charts.by).left == []
    assert everything() == before


def test_a_partial_file_adds_to_the_chart_and_moves_nothing_else(charts):
    charts.text(FIRST)
    charts.text("A1,Ple municipal\nA1.1,Actes")
    report = charts.text(HEADER + "B1,Comptes,B")
    assert charts.outline() == [
        *("A Govern", "-A1 Ple municipal", "--A1.1 Actes", "-A2 Junta", "B Hisenda", "-B1 Comptes")
    ]
    assert "(5): A, A1" in report.findings[0].finding.message
    assert [one.finding.code for one in charts.text(HEADER + "A,Govern,A1.1").errors] == ["cycle"]


def test_an_empty_column_of_parents_moves_nothing(charts):
    charts.text(HEADER + "1,Govern,F,Secció\n1.1,Ple,F,Sèrie")
    assert charts.text(HEADER + "1,Govern,,Secció\n1.1,Ple,,Sèrie\n1.2,Junta").updated == 0
    assert charts.outline() == ["1 Govern", "-1.2 Junta", "1.1 Ple"]


def test_a_new_name_reaches_the_cards(charts, archive):
    card = archive.file()
    charts.text("Q127,Enderrocs", "fmc")
    assert archive.read(card).entry.name == "Enderrocs"
    assert card.pk in search("enderrocs").pks


def test_undo_takes_out_the_fonds_but_not_an_entry_in_use(charts, archive):
    before = everything()
    undo(charts.text(FIRST + "U1,Informes,,Subdivisió").changeset, by=charts.by)
    assert everything() == before
    report = charts.text(FIRST)
    archive.file(entry=Entry.objects.get(code="A1"))
    assert len(undo(report.changeset, by=charts.by).left) == 3
    assert charts.outline() == ["A Govern", "-A1 Ple"]


@pytest.mark.parametrize("language", ["ca", "es", "en"])
@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_an_exported_chart_imports_again(charts, administrator_client, language, format):
    levels = "".join(
        f"N{n},Nivell,{f'N{n - 1}' if n else ''},{level}\n"
        for n, level in enumerate(GROUPING_LEVELS)
    )
    odd = "3.10,=A1,\n3.1,3 Tombs,\n007,Zeros,3.1\n3,Solt,\nF,Com el fons,\nF2,Dins,F\n"
    charts.text(FIRST + levels + odd + "U1,Informes,,Subdivisió\nU1,Memòries,A,Subdivisió\n")
    fonds = Entry.objects.get(parent=None)
    administrator_client.cookies["django_language"] = language
    address = reverse("admin:classification_fonds_export", args=[fonds.pk])
    response = administrator_client.get(address, {"format": format})
    charts.path.write_bytes(response.getvalue())
    again = charts.file(charts.path)
    assert (again.unchanged, again.changeset, list(again.findings)) == (18, None, [])
    charts.file(charts.path, "G")
    assert charts.outline("G") == charts.outline()
    assert [e.level for e in charts.entries("G")] == [e.level for e in charts.entries()]
    copied = Subdivision.objects.filter(entry__fonds__code="G").values_list("entry__code", "name")
    assert set(copied) == {("G", "Informes"), ("A", "Memòries")}


@st.composite
def trees(draw):
    """Rows of code, name, parent and level, in any order."""
    rows, depths = [], {"F": -1}
    for code in draw(st.lists(st.sampled_from("ABCDEG"), min_size=1, unique=True)):
        parent = draw(st.sampled_from(list(depths)))
        depths[code] = depths[parent] + 1
        rows.append(
            (code, draw(st.sampled_from(["Ple", "Obres"])), parent, GROUPING_LEVELS[depths[code]])
        )
    return draw(st.permutations(rows))


@reusing_fixtures
@given(trees(), trees())
def test_any_chart_becomes_any_other_and_comes_back(charts, first, second):
    lacking = {row[0] for row in first} - {row[0] for row in second}
    second = [*second, *((code, "Solt", "F", "Secció") for code in sorted(lacking))]
    one, other = (HEADER + "\n".join(map(",".join, rows)) for rows in (first, second))
    with transaction.atomic():
        charts.text(one)
        before = everything()
        report = charts.text(other)
        found = [(e.code, e.name, e.parent.code, e.level) for e in charts.entries()]
        assert sorted(found, key=lambda row: row[2]) == sorted(second, key=lambda row: row[2])
        assert charts.text(other).changeset is None
        if report.changeset:
            assert undo(report.changeset, by=charts.by).left == []
        assert everything() == before
        transaction.set_rollback(True)


CELLS = ["", "", "1", "1.1", "2", "A", "0", "Codi", "Nom", "Pare", "Sèrie", "Fons", "Ple", "a > b"]
CELLS += ["1 Govern", "Subdivisió", "Ruta", "Nivell", "id", "²", "."]


@settings(reusing_fixtures, max_examples=150)
@given(st.lists(st.lists(st.sampled_from(CELLS), min_size=1, max_size=4), min_size=1, max_size=6))
def test_any_table_is_refused_or_imported_once(charts, rows):
    text = "\n".join(map(",".join, rows))
    with transaction.atomic():
        try:
            report = charts.text(text, skip_errors=True)
        except ValidationError:
            assert not Entry.objects.exists()
        else:
            assert report.unchanged >= 0
            assert charts.text(text, skip_errors=True).created == 0 or report.errors
        transaction.set_rollback(True)


def test_the_queries_do_not_grow_with_the_entries(charts):
    counts = []
    for fonds, count in (("F", 3), ("G", 12)):
        with CaptureQueriesContext(connection) as queries:
            charts.text("".join(f"{n},Secció\n{n}.1,Actes\n" for n in range(1, count)), fonds)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_refusals(charts, archivist, monkeypatch):
    with pytest.raises(PermissionDenied):
        import_chart(charts.path, "F", by=archivist)
    monkeypatch.setattr("exchange.importing.charts.lines.MOST_ENTRIES", 6)
    for text, options, cause in (
        ("", {}, "empty"),
        ("Codi,Nom", {}, "no rows"),
        (FIRST, {"fonds": " "}, "short code"),
        (FIRST, {"columns": {"Clau": "code"}}, "no column “Clau”"),
        (FIRST, {"columns": {"Nom": "2.4.1"}}, "Choose one of: code"),
        (FIRST, {"sheets": ["Quadre"]}, "no sheet"),
        ("Data,Suport\n1970,Paper", {}, "No column of codes or names"),
        (FIRST * 2, {}, "at most 6"),
    ):
        with pytest.raises(ValidationError, match=cause):
            charts.text(text, **options)


def test_the_command(charts):
    charts.path.write_text(FIRST + "C,Obres,Z", encoding="utf-8")
    with pytest.raises(CommandError, match=r"Row 6: .*“Z”"):
        call_command("import_chart", charts.path, "--fonds", "F", stdout=StringIO())
    options = ("--fonds", "F", "--skip-errors", "--json", "--map", "B=name")
    call_command("import_chart", charts.path, *options, stdout=(output := StringIO()))
    report = json.loads(output.getvalue())
    assert [report[count] for count in ("rows", "created", "skipped")] == [5, 4, 1]
    assert report["findings"][0]["code"] == "unknown-parent"
    call_command("undo", report["changeset"], stdout=StringIO())
    assert not Entry.objects.exists()
