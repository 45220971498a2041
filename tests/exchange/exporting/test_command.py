import errno
import json
import os
import threading

import pytest
from django.core.management import CommandError, call_command

from exchange.exporting import card_list
from tests.exchange.exporting.outputs import valid


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("aid.html", b"<!doctype html>"),
        ("aid", b"<!doctype html>"),
        ("aid.xml", b"<?xml"),
        ("AID.PDF", b"%PDF"),
    ],
)
def test_the_files_ending_chooses_the_form(archive, folder, name, start):
    call_command("export", "nodac", "--fonds", "fmc", "-o", name)
    assert (folder / name).read_bytes().startswith(start)
    assert [path.name for path in folder.iterdir()] == [name]


def test_a_card_is_named_by_its_id(archive, folder, capsys):
    file = archive.file()
    call_command("export", "isadg", "--card", str(file.uuid), "-o", "file.xml")
    assert valid((folder / "file.xml").read_bytes()).xpath("//@id") == [str(file.uuid)]
    assert capsys.readouterr() == ("", "1 card written to file.xml\n")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("marc -o out", "“marc” is not an export format. Choose one of: pdf, cards,"),
        ("json --fonds NOPE -o out", "There is no fonds “NOPE”. This archive's fonds: FMC."),
        ("json --fonds= -o out", "There is no fonds “”"),
        ("json --card 97/715 -o out", "There is no card “97/715”"),
        ("json --card 01930000-0000-7000-8000-000000000000 -o out", "There is no card"),
        ("json --fonds FMC --card x -o out", "not allowed with"),
        ("isadg -o out", "--fonds CODE or --card ID. This archive's fonds: FMC."),
        ("json -o missing/out", "The folder “missing” does not exist"),
        ("json -o missing/", "The folder “missing” does not exist"),
        ("json -o .", "is a folder"),
    ],
)
def test_a_mistake_is_explained_and_writes_nothing(archive, folder, arguments, message):
    with pytest.raises(CommandError) as refusal:
        call_command("export", *arguments.split())
    assert message in str(refusal.value)
    assert list(folder.iterdir()) == []


def test_a_failed_export_leaves_the_earlier_file_as_it_was(archive, folder, monkeypatch):
    def disk_fills(one):
        raise OSError(errno.ENOSPC, "No space left on device")

    (folder / "cards.json").write_text("earlier")
    monkeypatch.setattr(card_list, "card_json", disk_fills)
    with pytest.raises(CommandError, match="could not be written: No space left on device"):
        call_command("export", "json", "-o", "cards.json")
    assert {path.name: path.read_text() for path in folder.iterdir()} == {"cards.json": "earlier"}


def test_a_pipe_is_written_to_and_not_replaced(archive, folder):
    pipe, received = folder / "pipe", []
    os.mkfifo(pipe)
    listener = threading.Thread(target=lambda: received.append(pipe.read_bytes()), daemon=True)
    listener.start()
    call_command("export", "json", "-o", "pipe")
    listener.join(30)
    assert len(json.loads(received[0])) == 1
    assert pipe.is_fifo()


def test_the_database_is_never_overwritten(archive, folder, settings, monkeypatch):
    (folder / "aida.sqlite3").write_text("decades of work")
    monkeypatch.setitem(settings.DATABASES["default"], "NAME", folder / "aida.sqlite3")
    with pytest.raises(CommandError, match="is the archive's database"):
        call_command("export", "json", "-o", "aida.sqlite3")
    assert (folder / "aida.sqlite3").read_text() == "decades of work"
