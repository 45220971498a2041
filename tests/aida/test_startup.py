import stat

import pytest
from django.core.management import call_command

from aida.data_folder import secret_key


def test_several_commands_can_start_at_once_on_a_new_data_folder(aida):
    processes = [aida.start("recover_access") for _ in range(4)]
    for process in processes:
        stdout, stderr = process.communicate(timeout=120)
        assert process.returncode == 0, stderr
        assert stdout.startswith("http://") and stdout.count("\n") == 1
    assert aida.python("from tables.models import Term; print(Term.objects.count())") == "236"


def test_a_new_sqlite_database_is_private_even_in_an_open_folder(aida):
    aida.data_dir.mkdir(mode=0o755)
    aida("recover_access", AIDA_DATABASE_URL="")
    assert stat.S_IMODE((aida.data_dir / "aida.sqlite3").stat().st_mode) == 0o600


def test_the_secret_key_is_made_once_and_kept_private(tmp_path):
    folder = tmp_path / "new" / "data"
    key = secret_key(folder)
    assert len(key) >= 50 and key == secret_key(folder) != secret_key(tmp_path / "other")
    assert stat.S_IMODE((folder / "secret-key").stat().st_mode) == 0o600
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700


def test_an_empty_secret_key_is_replaced(tmp_path):
    (tmp_path / "secret-key").touch()
    assert len(secret_key(tmp_path)) >= 50


@pytest.mark.parametrize(
    ("setting", "value"),
    [
        ("AIDA_DATA_DIR", "a-file/data"),
        ("AIDA_DATABASE_URL", "mysql://localhost/aida"),
        ("AIDA_URL", "arxiu.example.org"),
        ("AIDA_LANGUAGE", "fr"),
        ("AIDA_TIME_ZONE", "Barcelona"),
    ],
)
def test_a_bad_setting_is_named_without_a_traceback(aida, setting, value):
    (aida.folder / "a-file").touch()
    done = aida("recover_access", check=False, **{setting: value})
    assert done.returncode == 1 and done.stdout == ""
    assert setting in done.stderr and "Traceback" not in done.stderr


def test_a_damaged_database_is_reported_and_left_alone(aida):
    aida.data_dir.mkdir()
    database = aida.data_dir / "aida.sqlite3"
    database.write_text("This is a letter, not a database. " * 100)
    done = aida("recover_access", check=False, AIDA_DATABASE_URL="")
    assert done.returncode == 1
    assert "The database cannot be used" in done.stderr and "Traceback" not in done.stderr
    assert database.read_text().startswith("This is a letter")


def test_help_lists_the_products_commands_and_creates_no_database(aida):
    listed = aida("--help").stdout
    assert "serve" in listed and "recover_access" in listed and "makemigrations" not in listed
    assert not (aida.data_dir / "aida.sqlite3").exists()


def test_sqlite_keeps_an_acknowledged_save(aida):
    aida.env["AIDA_DATABASE_URL"] = ""
    printed = aida.python(
        "from django.db import connection\n"
        "for name in 'journal_mode', 'synchronous':\n"
        "    print(connection.cursor().execute(f'PRAGMA {name}').fetchone()[0])"
    )
    assert printed.split() == ["wal", "2"]  # 2 is FULL


def test_djangos_system_checks_pass():
    call_command("check", fail_level="WARNING")
