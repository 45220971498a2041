"""The product's settings, on a throwaway data folder, in English."""

import atexit
import os
import shutil
import tempfile

# A developer's own bucket, mail server or @rchivA account must never be reached by a test.
FOR_TESTS = ("AIDA_DATABASE_URL", "AIDA_TEST_SEED", "AIDA_FUZZ_SECONDS")
for name in [name for name in os.environ if name.startswith("AIDA_") and name not in FOR_TESTS]:
    del os.environ[name]
os.environ["AIDA_DATA_DIR"] = tempfile.mkdtemp(prefix="aida-tests-")
os.environ["AIDA_LANGUAGE"] = "en"
atexit.register(shutil.rmtree, os.environ["AIDA_DATA_DIR"], ignore_errors=True)

from aida.settings import *  # noqa: E402, F403
from aida.settings import DATA_DIR, DATABASES  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # On disk, as in use: the live server's threads each need a connection of their own.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
