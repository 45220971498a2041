"""Opening a backup, and checking all of it before anything trusts it."""

import hashlib
import io
import json
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, cast

from django.utils.translation import gettext as _

from jobs.progress import Progress
from safekeeping.backups import layout, seal
from safekeeping.backups.layout import BadBackup, Manifest, Table, damaged, foreign, too_new
from safekeeping.database import schema
from safekeeping.database.rows import Rows
from safekeeping.progress import Tally, unreported
from stores.area import Area
from stores.areas import BACKED_UP
from stores.pieces import PIECE

_CHECKSUM = re.compile(r"([0-9a-f]{64})  (.+)")
_AREAS = {area.prefix: area for area in BACKED_UP}
_MEGABYTE = 1_000_000
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
# What zipfile raises for bytes that make no sense.
_NONSENSE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError, OverflowError)


@contextmanager
def open_backup(path: Path) -> Iterator["BackupFile"]:
    """Reads only its lists: `check` reads the rest."""
    with ExitStack() as stack:
        try:
            file = stack.enter_context(path.open("rb"))
            backup = BackupFile(file, stack.enter_context(_container(file)))
        except OSError as error:
            message = _("“%(path)s” cannot be read: %(cause)s. Check its name and its permissions.")
            raise BadBackup(message % {"path": path, "cause": error.strerror or error}) from error
        yield backup


def _container(file: IO[bytes]) -> zipfile.ZipFile:
    start = file.read(100)
    try:
        return zipfile.ZipFile(file)
    except _NONSENSE as error:
        if start.startswith(b"PK") and b"database/" in start:
            raise damaged(_("it is cut short")) from error
        raise foreign() from error


class BackupFile:
    def __init__(self, file: IO[bytes], container: zipfile.ZipFile) -> None:
        self._file, self._container = file, container
        if layout.MANIFEST not in container.namelist():
            raise (
                damaged(layout.MANIFEST) if container.comment.startswith(seal.LABEL) else foreign()
            )
        self.manifest = Manifest.read(self._whole(layout.MANIFEST))
        lines = self._whole(layout.CHECKSUMS).decode(errors="replace").splitlines()
        self._digests = {found[2]: found[1] for line in lines if (found := _CHECKSUM.match(line))}

    def check(self, progress: Progress = unreported) -> None:
        """Raises BadBackup unless this release can restore it and every byte is as written."""
        sealed = bool(self._container.comment)  # not if it was unpacked and zipped again
        members = self._container.infolist()
        size = sum(member.file_size + sealed * member.compress_size for member in members)
        tally = Tally(
            lambda done, total, stage="": progress(done // _MEGABYTE, total // _MEGABYTE, stage),
            _("Checking the backup, in MB"),
            size,
        )
        if sealed and not seal.is_unbroken(self._file, tally.advance):
            raise damaged(_("its checksum does not match"))
        if unknown := schema.unknown_among(self.manifest.migrations):
            raise too_new(f"{self.manifest.release}, {unknown[0]}")
        self._check_names([member.filename for member in members if not member.is_dir()])
        for name in self._digests:
            for piece in self._pieces(name):
                tally.advance(len(piece))

    def files(self) -> Iterator[tuple[Area, str, str]]:
        """The area, name and SHA-256 of each."""
        for member, digest in self._digests.items():
            if member.startswith(layout.FILES):
                prefix, _slash, name = member.removeprefix(layout.FILES).partition("/")
                if prefix not in _AREAS or not name:
                    raise damaged(ascii(member[:200]))
                yield _AREAS[prefix], name, digest

    def content(self, area: Area, name: str) -> Iterator[bytes]:
        return self._pieces(f"{layout.FILES}{area.prefix}/{name}")

    def rows(self, table: Table) -> Iterator[Rows]:
        name, count, width = layout.member_of(table.name), 0, len(table.columns)
        with self._member(name) as member:
            while line := member.readline(layout.LONGEST_LINE):
                rows = json.loads(line)
                if type(rows) is not list or any(
                    type(row) is not list or len(row) != width for row in rows
                ):
                    raise damaged(name)
                count += len(rows)
                yield rows
        if count != table.rows:
            raise damaged(name)

    def _check_names(self, names: list[str]) -> None:
        tables = [layout.member_of(table.name) for table in self.manifest.tables]
        files = [f"{layout.FILES}{area.prefix}/{name}" for area, name, _digest in self.files()]
        expected = [layout.MANIFEST, layout.CHECKSUMS, *tables, *files]
        odd = [name for name in names if not layout.is_plain(name)]
        odd += set(names) ^ set(expected) or set(names) ^ {layout.CHECKSUMS, *self._digests}
        if odd:
            raise damaged(ascii(odd[0][:200]))
        if not len(names) == len(expected) == len(set(names)) or len(files) != self.manifest.files:
            raise damaged(layout.CHECKSUMS)

    def _pieces(self, name: str) -> Iterator[bytes]:
        digest = hashlib.sha256()
        with self._member(name) as member:
            while piece := member.read(PIECE):
                digest.update(piece)
                yield piece
        if digest.hexdigest() != self._digests[name]:
            raise damaged(name)

    def _whole(self, name: str) -> bytes:
        with self._member(name) as member:
            if self._container.getinfo(name).file_size > 4 * layout.LONGEST_LINE:
                raise damaged(name)
            return member.read()

    @contextmanager
    def _member(self, name: str) -> Iterator[IO[bytes]]:
        try:
            if self._container.getinfo(name).compress_type not in _METHODS:
                raise damaged(name)
            with self._container.open(name) as member:
                # Its own readline is slow on long lines.
                yield io.BufferedReader(cast(io.RawIOBase, member), PIECE)
        except (*_NONSENSE, KeyError, OSError) as error:
            raise damaged(name) from error
