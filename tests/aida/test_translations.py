import gettext
import re
import shutil
import subprocess
import sys
from io import BytesIO
from pathlib import Path

import polib
import pytest

from tests.aida.test_packaging import PACKAGES
from tests.installation import ROOT


def catalogue(language, root=ROOT):
    return polib.pofile(root / "locale" / language / "LC_MESSAGES" / "django.po")


def placeholders(text):
    return set(re.findall(r"%\(\w+\)\w", text))


@pytest.mark.parametrize("language", ["ca", "es"])
def test_every_message_is_translated_with_its_placeholders(language):
    entries = catalogue(language)
    assert [entry.msgid for entry in entries if not entry.translated()][:10] == []
    assert [
        entry.msgid
        for entry in entries
        if placeholders(entry.msgstr or entry.msgstr_plural[1])
        != placeholders(entry.msgid_plural or entry.msgid)
    ] == []


def test_the_catalogues_hold_every_message_in_the_source(tmp_path):
    if not shutil.which("xgettext"):
        pytest.skip("needs GNU gettext")
    for folder in [*PACKAGES, "templates"]:
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=lambda *_: ["__pycache__"])
    (tmp_path / "locale").mkdir()
    extract = [sys.executable, "-m", "django", "makemessages", "--locale", "ca"]
    env = {"PATH": str(Path(shutil.which("xgettext")).parent)}
    subprocess.run(extract, cwd=tmp_path, env=env, check=True, capture_output=True)
    used = {entry.msgid_with_context for entry in catalogue("ca", tmp_path)}
    for language in ("ca", "es"):
        listed = {entry.msgid_with_context for entry in catalogue(language)}
        missing = sorted(used - listed)
        assert missing[:10] == [], f"{len(missing)} are missing: run `make messages`"


@pytest.mark.parametrize("language", ["ca", "es", "en"])
def test_the_compiled_catalogue_matches_its_source(language):
    source = catalogue(language)
    compiled = Path(source.fpath).with_suffix(".mo").read_bytes()
    messages = [
        gettext.GNUTranslations(BytesIO(mo))._catalog for mo in (source.to_binary(), compiled)
    ]
    assert messages[0] | {"": ""} == messages[1] | {"": ""}, "run `make messages`"
