"""The stored archive of each release, in a folder named after it.

    python -m tests.releases.stored

makes that of this release. Run it before releasing, and never again for that release.
"""

import gzip
import json
import shutil
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from safekeeping.release import this_release
from tests.installation import Installation

FOLDER = Path(__file__).parent
RELEASES = sorted(path.parent.name for path in FOLDER.glob("*/backup.zip"))


class Release:
    def __init__(self, name):
        self.folder = FOLDER / name
        self.backup = self.folder / "backup.zip"
        self.data_folder = self.folder / "data-folder.zip"
        self.answers = self.folder / "answers.json.gz"

    def expected(self):
        """The token, and the answers."""
        return json.loads(gzip.decompress(self.answers.read_bytes()))


def answers_of(aida, token):
    return json.loads(aida.python(f"from tests.releases.questions import ask; ask({token!r})"))


def installed(folder, database_url=""):
    folder.mkdir(exist_ok=True)
    aida = Installation(folder, database_url)
    aida.env = {name: value for name, value in aida.env.items() if not name.startswith("AIDA_")}
    aida.env |= {"AIDA_DATA_DIR": str(aida.data_dir), "AIDA_DATABASE_URL": database_url}
    return aida


def store(release):
    with TemporaryDirectory() as folder:
        aida = installed(Path(folder))
        aida("migrate")
        token = aida.python(
            "from aida.startup import prepare_archive; prepare_archive()\n"
            "from tests.releases.filling import fill; print(fill())"
        )
        aida("verify")
        release.folder.mkdir(exist_ok=True)
        aida("backup", release.backup)
        release.backup.chmod(0o644)
        with closing(sqlite3.connect(aida.data_dir / "aida.sqlite3")) as database:
            database.execute("VACUUM")
        for passing in ("locks", "files/backups"):
            shutil.rmtree(aida.data_dir / passing)
        with zipfile.ZipFile(release.data_folder, "w", zipfile.ZIP_DEFLATED) as container:
            for path in sorted(aida.data_dir.rglob("*")):
                if path.is_file() and path.name != "secret-key":
                    container.write(path, path.relative_to(aida.data_dir))
        expected = json.dumps([token, answers_of(aida, token)], ensure_ascii=False, indent=1)
        release.answers.write_bytes(gzip.compress(expected.encode(), mtime=0))


if __name__ == "__main__":
    store(Release(this_release()))
