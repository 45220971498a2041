"""These replace the test database itself, with one of the same schema."""

import threading
from contextlib import ExitStack
from pathlib import Path

import pytest
from django.core.exceptions import ValidationError
from django.db import connection

from descriptions.actions.delete import delete_card, deleted_cards, restore_card
from descriptions.models import Card
from history.models import Action, ChangeSet
from history.recording import open_running, store
from jobs.models import Job
from jobs.queue import start_job
from safekeeping import restoring
from safekeeping.backups.reading import open_backup
from safekeeping.making import back_up_to
from safekeeping.restoring import restore
from safekeeping.verifying import problems_found
from tables.models import Term
from tests.safekeeping.conftest import LETTER

pytestmark = pytest.mark.django_db(transaction=True)


def restore_from(path, **options):
    with open_backup(Path(path)) as backup:
        return restore(backup, **options)


def test_a_restore_gives_the_archive_as_it_stood_at_one_instant(filled, administrator, tmp_path):
    last = filled.card(3, {"2.3.1": "Façana"})
    delete_card(last.uuid, by=filled.by)
    start_job("back-up", {}, owner=administrator, title="Backup")
    saved = []

    def save_meanwhile():
        saved.append(filled.card(7, {"2.3.1": "Posterior"}, inside=filled.dossier))
        connection.close()

    def progress(done, total, stage=""):
        if not saved:  # it would wait for ever if the backup held the write lock
            (colleague := threading.Thread(target=save_meanwhile)).start()
            colleague.join()

    with ExitStack() as held:
        importing = open_running(Action.IMPORT, filled.by, "half done", held)
        store(Term(table="subjects", name="A MITGES"), importing)
        back_up_to(path := str(tmp_path / "arxiu.zip"), progress)
    filled.original.write_bytes(b"spoilt")

    with pytest.raises(ValidationError, match="--overwrite"):
        restore_from(path)
    assert Card.objects.filter(title="Posterior").exists()
    restored = restore_from(path, overwrite=True)

    assert not Card.objects.filter(title="Posterior").exists()
    assert restored.rolled_back == 1 and not Term.objects.filter(name="A MITGES").exists()
    assert not ChangeSet.objects.filter(status="running").exists()
    assert Job.objects.get().status == "cancelled"
    assert filled.original.read_bytes() == LETTER
    assert filled.card(3, {"2.3.1": "Nova"}).pk > last.pk  # whose key history still needs
    assert restore_card(deleted_cards().get().pk, by=filled.by).card.uuid == last.uuid
    assert problems_found() == []
    with open_backup(Path(restored.safety_copy)) as safety:
        safety.check()
        assert safety.manifest.cards == 5


def test_a_restore_that_fails_at_the_end_leaves_the_archive_as_it_was(
    filled, tmp_path, monkeypatch
):
    def fill_the_disk(*arguments):
        raise OSError(28, "No space left on device")

    back_up_to(path := str(tmp_path / "arxiu.zip"))
    filled.card(3, {"2.3.1": "Posterior"})
    monkeypatch.setattr(restoring, "_load_files", fill_the_disk)
    with pytest.raises(OSError):
        restore_from(path, overwrite=True, safety_copy=False)
    assert Card.objects.filter(title="Posterior").exists() and problems_found() == []
