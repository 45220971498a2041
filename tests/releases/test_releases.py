"""This code must open the archive of every release, as a data folder and as a backup."""

import json
import zipfile

import pytest

from safekeeping.checks.database import stored_models
from safekeeping.release import this_release
from tests.releases.stored import RELEASES, Release, answers_of, installed

# Libraries bring these tables, and AIDA writes nothing in them.
UNUSED = {
    *("auth_group", "auth_group_permissions", "django_admin_log"),
    *("axes_accessattemptexpiration", "axes_accessfailurelog", "axes_accesslog"),
}
PASSING = {"django_session", "jobs_worker"}
WRITTEN_BY_A_RESTORE = {"accounts_securityevent", "safekeeping_backup"}
each_release = pytest.mark.parametrize("release", list(map(Release, RELEASES)), ids=RELEASES)


def tables_in(backup):
    with zipfile.ZipFile(backup) as container:
        tables = json.loads(container.read("manifest.json"))["tables"]
        for table in tables:
            lines = container.read(f"database/{table['name']}.jsonl").splitlines()
            rows = [row for line in lines for row in json.loads(line)]
            table["content"] = [dict(zip(table["columns"], row, strict=True)) for row in rows]
    return {table["name"]: table for table in tables}


def comparable(table):
    """PostgreSQL puts rows, and the keys of JSON, in an order of its own."""

    def read(value):
        try:
            return json.loads(value) if value[0] in "[{" else value
        except (TypeError, ValueError, IndexError):
            return value

    rows = ({name: read(value) for name, value in row.items()} for row in table["content"])
    return table["last_key"], sorted(json.dumps(row, sort_keys=True) for row in rows)


def check_whole(aida, release):
    token, expected = release.expected()
    answers = answers_of(aida, token)
    for question, answer in expected.items():
        assert answers[question] == answer, question


def test_the_archive_of_this_release_has_every_kind_of_data():
    """If not, add the data in filling.py and run `python -m tests.releases.stored`.

    Raise the version first, if this one has been released.
    """
    release = Release(this_release())
    filled = {name for name, table in tables_in(release.backup).items() if table["rows"]}
    assert {model._meta.db_table for model in stored_models()} - filled <= UNUSED | PASSING
    _token, answers = release.expected()
    assert answers["problems"] == answers["problems afterwards"] == []
    assert {card["format"] for card in answers["export"]} == set(range(8))
    assert all(answers["searches"].values()) and all(answers["going back"]["undone"])
    assert answers["token"] == 200 and answers["users"][0]["authenticator"] == [True]
    assert ["façana.tif", ["Montse Puig"]] in [file[3:] for file in answers["files"]]


@each_release
def test_its_backup_is_restored_whole(release, aida):
    aida = installed(aida.folder, aida.env["AIDA_DATABASE_URL"])
    aida("restore", release.backup)
    check_whole(aida, release)


@each_release
def test_its_data_folder_opens_whole_and_can_move_to_postgresql_and_back(release, aida):
    laptop = installed(aida.folder / "laptop")
    with zipfile.ZipFile(release.data_folder) as container:
        container.extractall(laptop.data_dir)
    if url := aida.env["AIDA_DATABASE_URL"]:
        there, back = aida.folder / "there.zip", aida.folder / "back.zip"
        laptop("backup", there)
        server = installed(aida.folder / "server", url)
        server("restore", there)
        server("backup", back)
        before, after = tables_in(there), tables_in(back)
        for name in before.keys() - WRITTEN_BY_A_RESTORE:
            assert comparable(after[name]) == comparable(before[name]), name
        laptop = installed(aida.folder / "another")
        laptop("restore", back)
    check_whole(laptop, release)
