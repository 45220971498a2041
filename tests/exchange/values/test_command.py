import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command


def run(*arguments):
    call_command("exchange_values", *map(str, arguments), stdout=(said := StringIO()))
    return said.getvalue()


def line_of(name, listing):
    return next(" ".join(line.split()) for line in listing.splitlines() if f" {name}=" in line)


def test_an_entrys_default_reaches_its_files(archive):
    file, code = archive.file(), archive.series.code
    assert line_of("FaseArchivo", run("archiva", "--card", file.uuid)).startswith(
        "! FaseArchivo= #"
    )
    run("archiva", "--fonds", archive.fonds.code, "--entry", code, "--set", "FaseArchivo=fa01")
    assert line_of("FaseArchivo", run("archiva", "--card", file.uuid)).startswith(
        "FaseArchivo=FA01"
    )
    fields = json.loads(run("archiva", "--card", file.uuid, "--json"))["fields"]
    [stage] = [field for field in fields if field["name"] == "FaseArchivo"]
    assert (stage["entered"], stage["values"]) == ("", ["FA01"])


def test_a_short_list_shows_what_its_codes_mean(archive):
    listing = run("archiva", "--fonds", archive.fonds.code)
    assert "TD10 · " in line_of("TipoDocumental", listing)


@pytest.mark.parametrize(
    ("given", "said"),
    [("FaseArchivo=FA09", "FaseArchivo: .*FA09"), ("FaseArchivo", "joined by =")],
)
def test_a_bad_value_is_refused_with_its_cause(archive, given, said):
    with pytest.raises(CommandError, match=said):
        run("archiva", "--fonds", archive.fonds.code, "--set", given)


def test_an_export_that_lacks_one_names_the_command(archive, tmp_path):
    with pytest.raises(CommandError, match="aida exchange_values archiva"):
        call_command("export", "archiva", card=str(archive.file().uuid), output=f"{tmp_path}/a.zip")
