"""Writing a backup, and refusing one that is not as it was written."""

import hashlib
import json
import stat
import zipfile
from io import BytesIO, StringIO

import pytest
from django.core.exceptions import ValidationError
from django.core.management import CommandError, call_command
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from safekeeping.backups import writing
from safekeeping.backups.layout import BadBackup
from safekeeping.backups.reading import open_backup
from safekeeping.making import back_up_to
from safekeeping.models import Backup
from tests.safekeeping.conftest import LETTER


@pytest.fixture
def backup(filled, tmp_path):
    back_up_to(str(path := tmp_path / "arxiu.zip"))
    return path


def check(path):
    with open_backup(path) as opened:
        opened.check()
        return opened.manifest


def members_of(path):
    with zipfile.ZipFile(path) as container:
        return {name: container.read(name) for name in container.namelist()}


def repacked(path, members, *, summed=True):
    if summed:
        lines = [
            f"{hashlib.sha256(content).hexdigest()}  {name}\n"
            for name, content in members.items()
            if name != "SHA256SUMS"
        ]
        members = members | {"SHA256SUMS": "".join(lines)}
    with zipfile.ZipFile(other := path.with_name("other.zip"), "w") as container:
        for name, content in members.items():
            container.writestr(name, content)
    return other


def saying(members, **facts):
    return members | {
        "manifest.json": json.dumps(json.loads(members["manifest.json"]) | facts).encode()
    }


def test_a_backup_is_a_private_zip_that_other_tools_can_read_and_check(backup, filled):
    members = members_of(backup)
    for line in members.pop("SHA256SUMS").decode().splitlines():
        digest, name = line.split("  ")
        assert hashlib.sha256(members.pop(name)).hexdigest() == digest
    assert not members
    members, whole = members_of(backup), backup.read_bytes()
    assert whole[-64:].decode() == hashlib.sha256(whole[:-64]).hexdigest()
    assert [content for name, content in members.items() if name.startswith("files/")] == [LETTER]
    tables = {one["name"]: one for one in json.loads(members["manifest.json"])["tables"]}
    rows = json.loads(members["database/descriptions_card.jsonl"])
    cards = [dict(zip(tables["descriptions_card"]["columns"], row, strict=True)) for row in rows]
    [document] = [card for card in cards if card["title"] == "Memòria"]
    assert (document["uuid"], document["published"]) == (filled.document.uuid.hex, 0)
    assert "django_session" not in tables
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600
    assert Backup.last_good().name == "arxiu.zip"


def test_any_changed_byte_and_any_cut_is_refused(backup):
    whole, spoilt = backup.read_bytes(), backup.with_name("spoilt.zip")
    directory = whole.index(b"PK\x01\x02")
    places = [st.integers(start, len(whole) - 1) for start in (0, directory, len(whole) - 110)]

    @settings(max_examples=120, suppress_health_check=list(HealthCheck))
    @given(st.one_of(places), st.integers(0, 255))
    def refused(place, flip):
        rest = bytes([whole[place] ^ flip]) + whole[place + 1 :] if flip else b""
        spoilt.write_bytes(whole[:place] + rest)
        with pytest.raises(BadBackup):
            check(spoilt)

    refused()
    spoilt.write_bytes(whole + b"\n")
    with pytest.raises(BadBackup):
        check(spoilt)


def test_each_refusal_says_why(backup):
    members = members_of(backup)
    assert check(repacked(backup, members, summed=False)).cards == 4
    cards = "database/descriptions_card.jsonl"
    altered = members | {cards: members[cards].replace(b"Mem", b"Mam")}
    fewer = {name: content for name, content in members.items() if "originals" not in name}
    cases = [
        ("altered .database/descriptions_card", altered, False),
        ("altered", fewer, False),
        ("altered", fewer, True),
        ("not a backup", {"carta.txt": LETTER}, False),
        ("not a backup", saying(members, format="other"), True),
        ("newer AIDA .9.0", saying(members, version=2, release="9.0"), True),
        ("newer AIDA .*0999_later", saying(members, migrations=["tables.0999_later"]), True),
        ("altered .manifest", saying(members, tables=[{"name": 1}]), True),
        ("altered .manifest", saying(members, made_at="ahir"), True),
    ]
    for name in (
        "../a",
        "/a",
        "files/originals/../../a",
        "files/backups/a",
        "files/originals/a\\b",
    ):
        cases += [("altered", saying(members | {name: b"x"}, files=2), True)]
    for words, changed, summed in cases:
        with pytest.raises(BadBackup, match=words):
            check(repacked(backup, changed, summed=summed))
    backup.write_bytes(backup.read_bytes()[:5000])
    for words, path in (("cut short", backup), ("cannot be read", backup.with_name("absent"))):
        with pytest.raises(BadBackup, match=words):
            check(path)


@pytest.mark.parametrize("fate", ["corrupt", "missing"])
def test_a_lost_original_stops_nothing_and_costs_no_earlier_backup(backup, filled, fate):
    good = backup.read_bytes()
    filled.original.write_bytes(b"Senyor") if fate == "corrupt" else filled.original.unlink()
    for _night in range(2):
        with pytest.raises(CommandError, match=filled.original.name) as raised:
            call_command("backup", backup, stdout=StringIO(), stderr=StringIO())
    assert raised.value.returncode == 3
    manifest = check(backup)
    assert manifest.cards == 4 and getattr(manifest, fate)[0].endswith(filled.original.name)
    assert [path.read_bytes() for path in backup.parent.glob("arxiu-*.zip")] == [good]
    assert Backup.objects.latest("pk").outcome == "incomplete"


def test_a_backup_that_fails_leaves_the_earlier_one_and_nothing_else(backup, monkeypatch):
    def fill_the_disk(*arguments):
        raise OSError(28, "No space left on device")

    good = backup.read_bytes()
    monkeypatch.setattr(writing, "_add_files", fill_the_disk)
    with pytest.raises(ValidationError, match="No space left"):
        back_up_to(str(backup))
    assert backup.read_bytes() == good
    assert sorted(path.name for path in backup.parent.iterdir()) == ["arxiu.zip", "files"]


def test_a_backup_never_takes_the_place_of_an_original(filled):
    with pytest.raises(ValidationError, match="part of the archive"):
        back_up_to(str(filled.original))
    assert filled.original.read_bytes() == LETTER


def test_long_rows_are_spread_over_lines(filled, monkeypatch):
    monkeypatch.setattr(writing, "_LONG_LINE", 100)
    writing.write_backup(file := BytesIO())
    assert members_of(file)["database/descriptions_card.jsonl"].count(b"\n") == 4
