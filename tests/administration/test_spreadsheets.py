from contextlib import suppress
from io import BytesIO

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from administration import resources
from administration.term_resources import TermResource
from classification.models import Entry, FondsGroup
from exchange.sheets import UnreadableFile
from history.models import ChangeSet
from jobs.models import Job
from jobs.worker import run_pending
from tables.models import Term
from tests.administration.pages import (
    FONDS,
    TERMS,
    confirm,
    download,
    import_file,
    press_undo,
    review,
    text,
)

PLACES = f"{TERMS}import/?table=places"


@pytest.fixture
def client(administrator_client):
    return administrator_client


def places(*columns):
    return list(Term.objects.filter(table="places").order_by("pk").values_list("name", *columns))


def counts(reviewed):
    plan = reviewed.context["plan"]
    assert plan.errors == []
    return plan.created, plan.updated, plan.unchanged


@pytest.mark.parametrize(("kind", "language"), [("csv", "ca"), ("xlsx", "es"), ("csv", "en")])
def test_the_exported_tables_import_again_unchanged(client, archive, kind, language):
    archive.term("places", "=1+1", variants="a; b\n+34", definition="One\nTwo", status="retired")
    client.cookies["django_language"] = language
    exported = download(client, f"{TERMS}export/?format={kind}")
    client.cookies["django_language"] = "en"
    assert counts(review(client, f"{TERMS}import/", exported)) == (0, 0, 240)


def test_an_exported_name_is_never_a_formula(client, archive):
    archive.term("places", "=1+1")
    book = openpyxl.load_workbook(BytesIO(download(client, f"{TERMS}export/?table=places")))
    assert (book.active["B2"].value, book.active["B2"].data_type) == ("=1+1", "s")
    assert b'"\'=1+1"' in download(client, f"{TERMS}export/?table=places&format=csv")


def test_a_file_saved_by_excel_in_catalan_is_reviewed_imported_and_undone(client):
    content = 'Nom;Definició;Variants;Notes\r\nPlaça Major;Al centre;"Pl. Major; Mercadal";x\r\n'
    reviewed = review(client, PLACES, content.encode("cp1252"))
    assert counts(reviewed) == (1, 0, 0) and "not read: Notes" in reviewed.text
    assert places() == [] and not ChangeSet.objects.exists()
    imported = confirm(client, PLACES, reviewed)
    assert places("definition", "variants") == [("Plaça Major", "Al centre", "Pl. Major\nMercadal")]
    press_undo(client, imported)
    assert places() == []


def test_a_bare_list_keeps_its_first_name_and_repeats_make_no_new_term(client):
    import_file(client, PLACES, "Gràcia\nSants\nGRACIA\n".encode())
    assert places() == [("Gràcia",), ("Sants",)]


def test_a_known_term_is_completed_and_loses_nothing(client, archive):
    archive.term("places", "Gràcia", definition="Vila", variants="Vila de Gràcia")
    import_file(client, PLACES, b"name,code,definition,variants\ngracia,06,,Districte VI\n")
    assert places("code", "definition", "variants") == [
        ("Gràcia", "06", "Vila", "Vila de Gràcia\nDistricte VI")
    ]


def test_a_code_that_is_another_terms_never_renames_it(client, archive):
    archive.term("places", "Gràcia", code="06")
    assert "already stands for" in text(review(client, PLACES, b"name,code\nSants,06\n"))


def test_one_bad_row_stops_the_import_and_each_is_named(client):
    content = (
        "table,name,definition,status\n"
        "places,Sants,One,\n"
        "places,Sants,Two,\n"
        "nowhere,Horta,,\n"
        "supports,Suro,,\n"
        "places,,Nameless,\n"
        "places,Clot,,perhaps\n"
    )
    reviewed = review(client, PLACES, content.encode())
    assert [number for number, _cause in reviewed.context["plan"].errors] == [3, 4, 5, 6, 7]
    confirm(client, PLACES, reviewed)
    assert places() == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7 and so on", "PDF"),
        (b"alpha,beta\n1,2\n", "No column is headed “Name”"),
        (b"a\nb\nc\nd\ne\n", "more than 3 rows"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(client, monkeypatch, content, cause):
    monkeypatch.setattr(resources, "MOST_ROWS", 3)
    assert cause in text(review(client, PLACES, content))


def test_a_long_import_runs_as_a_job(client, monkeypatch):
    monkeypatch.setattr(TermResource, "most_writes_without_a_job", 1)
    assert "Cancel the job" in import_file(client, PLACES, b"Horta\nSants\n").text
    assert places() == []
    run_pending()
    assert places() == [("Horta",), ("Sants",)]
    assert Job.objects.get().result == {"changeset": ChangeSet.objects.get().pk}


def test_the_organisation_chart_goes_in_and_out(client):
    content = "Codi;Nom;Grup de fons\nAJ;Ajuntament;Públics > Locals\nJP;Jutjat;Públics\nX;Solt;\n"
    import_file(client, f"{FONDS}import/", content.encode())
    assert Entry.objects.get(code="AJ").group.parent == Entry.objects.get(code="JP").group
    assert FondsGroup.objects.count() == 2 and ChangeSet.objects.count() == 1
    exported = download(client, f"{FONDS}export/?format=csv")
    assert '"AJ","Ajuntament","Públics > Locals"' in exported.decode()
    assert counts(review(client, f"{FONDS}import/", exported)) == (0, 0, 3)


def test_a_classification_chart_is_exported_parents_first(client, archive):
    exported = download(client, f"{FONDS}{archive.fonds.pk}/export/?format=csv")
    assert exported.decode("utf-8-sig").replace('"', "").splitlines() == [
        "Code,Name,Level,Parent code",
        "Q100,Urbanisme,Secció,",
        "Q127,Obres majors,Sèrie,Q100",
    ]


@settings(max_examples=30, suppress_health_check=list(HealthCheck))
@given(rows=st.lists(st.lists(st.text(max_size=6), max_size=5), max_size=5))
def test_any_rows_are_planned_or_refused_without_writing(db, tmp_path, rows):
    path = tmp_path / "rows.csv"
    lines = ["name,code,variants,status", *(",".join(row) for row in rows)]
    path.write_text("\n".join(lines), "utf-8")
    with suppress(UnreadableFile):
        plan = TermResource("places").plan(path)
        assert plan.created == len(plan.writes)
    assert places() == []
