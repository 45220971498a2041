import hashlib
import os
import random
import zipfile
from datetime import timedelta
from io import BytesIO

import pytest
from django.core.exceptions import SuspiciousFileOperation

from stores.area import Area
from stores.areas import ORIGINALS, PREVIEWS
from stores.backend import StoreUnavailable, backend
from stores.configuration import bucket_settings
from stores.drafts import sweep_drafts
from tests.bucket import new_bucket, s3_server

BYTES = random.Random(1).randbytes(700_000)


@pytest.fixture(scope="module")
def bucket():
    with s3_server() as address:
        yield bucket_settings(new_bucket(address))


@pytest.fixture(params=["disk", "bucket"])
def store(request, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    settings.S3 = request.getfixturevalue("bucket") if request.param == "bucket" else {}
    yield
    for area in (ORIGINALS, PREVIEWS):
        for file in area.files():
            area.delete(file.name)
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


def test_what_is_saved_is_read_whole_in_part_and_by_path(store):
    assert ORIGINALS.save("ab/plànol 1.gz", BytesIO(BYTES)) == len(BYTES)

    with ORIGINALS.open("ab/plànol 1.gz") as file:
        assert file.read(10) == BYTES[:10]
        file.seek(-5, os.SEEK_END)
        assert file.read() == BYTES[-5:]
        file.seek(0)
        assert hashlib.file_digest(file, "sha256").digest() == hashlib.sha256(BYTES).digest()
    for start, length in [(0, 1), (5, 600_000), (699_990, 100), (700_000, 5), (3, 0)]:
        part = b"".join(ORIGINALS.read_range("ab/plànol 1.gz", start, length))
        assert part == BYTES[start : start + length]
    with ORIGINALS.local_copy("ab/plànol 1.gz") as path:
        assert path.read_bytes() == BYTES


def test_an_empty_file_and_a_zip(store):
    ORIGINALS.save("empty", BytesIO())
    with ORIGINALS.writing("a.zip") as file, zipfile.ZipFile(file, "w") as package:
        package.writestr("inside", BYTES)

    with ORIGINALS.open("empty") as file:
        assert file.read() == b""
    with ORIGINALS.open("a.zip") as file, zipfile.ZipFile(file) as package:
        assert package.read("inside") == BYTES


def test_a_failed_write_leaves_what_was_there(store):
    ORIGINALS.save("one", BytesIO(b"before"))

    for name in ("one", "two"):
        with pytest.raises(ZeroDivisionError), ORIGINALS.writing(name) as file:
            file.write(b"half")
            raise ZeroDivisionError

    assert [(file.name, file.size) for file in ORIGINALS.files()] == [("one", 6)]


def test_listing_deleting_and_sweeping_keep_to_their_area(store):
    for name in ("1/a", "1/deep/b", "12/c"):
        PREVIEWS.save(name, BytesIO(b"x"))
    ORIGINALS.save("1/a", BytesIO(b"x"))

    assert [file.name for file in PREVIEWS.files("1")] == ["1/a", "1/deep/b"]
    PREVIEWS.delete("1/a")
    PREVIEWS.delete("1/a")
    Area("previews", kept_for=timedelta(hours=1)).sweep()
    assert [file.name for file in PREVIEWS.files()] == ["1/deep/b", "12/c"]
    Area("previews", kept_for=timedelta(hours=-1)).sweep()
    assert not list(PREVIEWS.files())
    assert ORIGINALS.exists("1/a")


def test_a_missing_file_is_said_at_once(store):
    assert not ORIGINALS.exists("none")
    for call in (ORIGINALS.open, ORIGINALS.size, lambda name: ORIGINALS.read_range(name, 0, 1)):
        with pytest.raises(FileNotFoundError):
            call("none")
    with pytest.raises(FileNotFoundError), ORIGINALS.local_copy("none"):
        pass


@pytest.mark.parametrize("name", ["", "/a", "../a", "a/../../b", "a//b", "a\\b", "a\0", ".drafts"])
def test_a_name_cannot_leave_its_area(name):
    with pytest.raises(SuspiciousFileOperation):
        ORIGINALS.exists(name)


def test_a_missing_bucket_is_not_taken_for_a_missing_file(bucket, settings):
    settings.S3 = bucket | {"bucket": "mistyped"}

    with pytest.raises(StoreUnavailable):
        ORIGINALS.exists("one")


def test_the_machines_own_aws_settings_are_ignored(bucket, settings, monkeypatch):
    monkeypatch.setenv("AWS_PROFILE", "of-something-else")
    monkeypatch.setenv("AWS_ACCESS_KEY_ID", "another")
    monkeypatch.setenv("AWS_SECRET_ACCESS_KEY", "another")
    monkeypatch.setenv("AWS_ENDPOINT_URL", f"{bucket['endpoint']}/another")
    settings.S3 = bucket | {"prefix": "fresh"}

    backend().check()

    assert backend().client.meta.endpoint_url == bucket["endpoint"]
    assert backend()._create_session().get_credentials().access_key == bucket["key_id"]


def test_only_old_drafts_are_swept(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    with ORIGINALS.draft() as old, ORIGINALS.draft() as new:
        os.utime(old, (0, 0))
        sweep_drafts()
        assert (old.exists(), new.exists()) == (False, True)
        assert not list(ORIGINALS.files())
