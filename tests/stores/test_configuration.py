import subprocess
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured

from aida.data_folder import secret_key
from stores.configuration import bucket_settings
from tests.installation import ROOT

WHOLE = {
    "AIDA_S3_ENDPOINT": "https://s3.example.org",
    "AIDA_S3_BUCKET": "aida",
    "AIDA_S3_ACCESS_KEY": "key",
    "AIDA_S3_SECRET_KEY": "secret",
}


def test_only_aidas_own_variables_choose_a_bucket():
    assert bucket_settings({"AWS_ACCESS_KEY_ID": "key", "AIDA_S3_BUCKET": " "}) == {}
    assert bucket_settings(WHOLE | {"AIDA_S3_PREFIX": "/a/b/"})["prefix"] == "a/b"


@pytest.mark.parametrize("variable", WHOLE)
def test_half_a_set_up_is_refused(variable):
    with pytest.raises(ImproperlyConfigured, match=f"also set {variable}\\."):
        bucket_settings(WHOLE | {variable: ""})


@pytest.mark.parametrize("endpoint", ["s3.example.org", "https://", "https://a:b@c", "http://a:b"])
def test_the_endpoint_names_a_server(endpoint):
    with pytest.raises(ImproperlyConfigured, match="must look like"):
        bucket_settings(WHOLE | {"AIDA_S3_ENDPOINT": endpoint})


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr("stores.configuration.find_spec", lambda name: None)
    with pytest.raises(ImproperlyConfigured, match=r"aida\[s3\]"):
        bucket_settings(WHOLE)


def test_boto_is_not_imported_for_a_disk():
    code = (
        "import django, sys; django.setup(); import aida.urls, stores.areas as a;"
        "a.EXPORTS.exists('x'); print([name for name in sys.modules if name.startswith('boto')])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "[]\n"


def test_a_shared_secret_key_is_used_and_not_written(tmp_path):
    assert secret_key(tmp_path, key := "0123456789" * 5) == key
    assert not (tmp_path / "secret-key").exists()
    with pytest.raises(ImproperlyConfigured, match="AIDA_SECRET_KEY"):
        secret_key(tmp_path, "short")
