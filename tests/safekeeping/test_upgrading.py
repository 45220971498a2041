import pytest
from django.core.exceptions import ValidationError
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from safekeeping import shelf, upgrading
from safekeeping.backups.reading import open_backup
from safekeeping.checks.database import stored_models
from safekeeping.database import schema


def test_data_of_a_later_release_is_refused(db):
    upgrading.refuse_newer_data()
    MigrationRecorder(connection).record_applied("descriptions", "0999_later")
    with pytest.raises(ValidationError, match=r"newer AIDA.*descriptions\.0999_later"):
        upgrading.upgrade()


def test_a_sqlite_archive_is_backed_up_before_it_is_migrated(filled, store, monkeypatch):
    shelved_then = []
    monkeypatch.setattr(upgrading, "is_behind", lambda: True)
    monkeypatch.setattr(
        upgrading, "call_command", lambda *a, **k: shelved_then.extend(shelf.shelved())
    )
    upgrading.upgrade()
    assert len(shelved_then) == (connection.vendor == "sqlite")
    for one in shelved_then:
        with open_backup(store / "backups" / one.name) as backup:
            backup.check()
            assert (backup.manifest.cards, backup.manifest.files) == (4, 0)


def test_every_column_is_of_a_type_that_both_databases_read_alike(db):
    """A new type needs its form in safekeeping/database/rows.py and docs/backups.md."""
    known = {
        *("integer", "smallint", "bigint", "text", "varchar", "char", "character"),
        *("bool", "boolean", "blob", "bytea", "uuid", "jsonb", "inet"),
        *("date", "time", "datetime", "timestamp"),
    }
    assert {model._meta.db_table for model in stored_models()} < set(schema.tables())
    for table in set(schema.tables()) - {schema.SEARCH}:
        kinds = schema.columns_of(table).values()
        assert {kind.split()[0].partition("(")[0] for kind in kinds} <= known, table
