"""Real processes: upgrades, older code, a running server and a ruined database."""

import re
import sqlite3
from contextlib import closing

import pytest


def sql(aida, statement):
    with closing(sqlite3.connect(aida.data_dir / "aida.sqlite3")) as database, database:
        return database.execute(statement).fetchall()


@pytest.fixture
def used(aida):
    aida.env["AIDA_LANGUAGE"] = "en"
    aida("create_token", "montse")
    return aida


@pytest.fixture
def on_sqlite(aida):
    aida.env["AIDA_DATABASE_URL"] = ""


@pytest.mark.thorough
def test_an_upgrade_is_backed_up_and_older_code_refuses_newer_data(on_sqlite, used):
    used("migrate", "safekeeping", "zero")
    upgraded = used("create_token", "jordi").stderr
    [before] = re.findall(r"The backup is in (\S+)", upgraded)
    assert "backup" not in used("create_token", "anna").stderr

    sql(used, "INSERT INTO django_migrations VALUES (999, 'tables', '0999_later', '2030-01-01')")
    stored = (used.data_dir / "aida.sqlite3").read_bytes()
    for command in (["serve", "--port", "0"], ["create_token", "pau"], ["migrate"], ["verify"]):
        done = used(*command, check=False)
        assert done.returncode == 1 and "newer AIDA" in done.stderr, done.stderr
    assert (used.data_dir / "aida.sqlite3").read_bytes() == stored

    # The backup is of an older schema, so this also builds that one and migrates.
    assert "before-restore" in used("restore", before, "--overwrite").stderr
    assert sql(used, "SELECT username FROM accounts_user") == [("montse",)]
    used("verify")


@pytest.mark.thorough
def test_a_restore_is_refused_while_the_server_runs(used):
    with used.serve():
        used("backup", "arxiu.zip")
        assert used.json("restore", "arxiu.zip", "--check")["cards"] == 0
        refused = used("restore", "arxiu.zip", "--overwrite", check=False)
    assert refused.returncode == 1 and "Stop `aida serve`" in refused.stderr
    used("restore", "arxiu.zip", "--overwrite")


@pytest.mark.thorough
def test_a_ruined_sqlite_file_is_reported_never_repaired_and_can_be_restored_over(on_sqlite, used):
    used("backup", "arxiu.zip")
    sql(used, "DROP TABLE descriptions_search_config")
    assert "mended: 1" in used("verify", "--repair").stdout

    database = used.data_dir / "aida.sqlite3"
    [(page,)] = sql(used, "SELECT rootpage FROM sqlite_master WHERE name = 'api_token'")
    with database.open("r+b") as file:
        file.seek((page - 1) * 4096)
        file.write(b"\xff" * 4096)
    ruined = database.read_bytes()
    done = used("verify", "--repair", check=False)
    assert done.returncode == 1 and "cannot be mended" in done.stderr, done.stderr
    assert used("backup", "arxiu.zip", check=False).returncode == 1
    assert database.read_bytes() == ruined

    kept = used.json("restore", "arxiu.zip", "--overwrite")["safety_copy"]
    assert (used.folder / kept).read_bytes() == ruined
    used("verify")

    database.write_text("This is a letter, not a database. " * 100)
    assert "--overwrite" in used("restore", "arxiu.zip", check=False).stderr
    used("restore", "arxiu.zip", "--overwrite")
    assert sql(used, "SELECT count(*) FROM api_token") == [(1,)]
