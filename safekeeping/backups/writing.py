"""Writing a backup while people work: the database at one instant, and then the files.

A file is stored before the row that names it and is never changed, so the files as they are
afterwards include all that the snapshot names.
"""

import hashlib
import json
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import IO

from django.db import connection
from django.utils import timezone
from django.utils.translation import gettext as _

from exchange.exporting.snapshot import snapshot
from jobs.progress import Progress
from safekeeping import originals
from safekeeping.backups import layout, seal
from safekeeping.backups.layout import Manifest, Table
from safekeeping.database import schema, sequences
from safekeeping.database.rows import Rows, read_rows
from safekeeping.progress import Tally, unreported
from safekeeping.release import this_release
from stores.area import Area
from stores.areas import BACKED_UP
from stores.backend import StoreUnavailable
from stores.pieces import PIECE

_LONG_LINE = 8 * 1024**2
_as_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


def write_backup(
    file: IO[bytes], progress: Progress = unreported, *, with_files: bool = True
) -> Manifest:
    """It needs no models, so the database may be of an earlier or a later release."""
    sealing = seal.Sealing(file)
    with zipfile.ZipFile(sealing, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as container:
        container.comment = seal.BLANK
        members = _Members(container)
        with snapshot():
            migrations = schema.applied_migrations()
            made_at = timezone.now().isoformat(timespec="seconds")
            manifest = Manifest(this_release(), made_at, connection.vendor, migrations, with_files)
            manifest.tables = _add_tables(members, progress)
            named = originals.named() if with_files else set()
        if with_files:
            _add_files(members, manifest, named, progress)
        members.add(layout.MANIFEST, [manifest.as_json()])
        container.writestr(layout.CHECKSUMS, members.checksums())
    sealing.close()
    return manifest


class _Members:
    def __init__(self, container: zipfile.ZipFile) -> None:
        self._container = container
        self._digests: dict[str, str] = {}

    def add(self, name: str, pieces: Iterable[bytes], *, squeezed: bool = True) -> str:
        """Returns its SHA-256."""
        digest = hashlib.sha256()
        self._container.compression = zipfile.ZIP_DEFLATED if squeezed else zipfile.ZIP_STORED
        with self._container.open(name, "w", force_zip64=True) as member:
            for piece in pieces:
                digest.update(piece)
                member.write(piece)
        self._digests[name] = digest.hexdigest()
        return self._digests[name]

    def checksums(self) -> str:
        return "".join(f"{digest}  {name}\n" for name, digest in self._digests.items())


def _add_tables(members: _Members, progress: Progress) -> list[Table]:
    tally = Tally(progress, _("Copying the database"))

    def lines(table: Table, batches: Iterable[Rows]) -> Iterator[bytes]:
        for rows in tally.counting(batches):
            yield from _lines(rows)
            table.rows += len(rows)

    tables = []
    for name in schema.tables():
        if name not in (schema.HISTORY_OF_SCHEMA, schema.SESSIONS):
            columns = schema.columns_of(name)
            tables.append(Table(name, list(columns), 0, sequences.last_key(name)))
            with closing(read_rows(name, columns)) as batches:
                members.add(layout.member_of(name), lines(tables[-1], batches))
    return tables


def _lines(rows: Rows) -> Iterator[bytes]:
    """Many rows a line, because each call to the encoder costs as much as a short row."""
    line = _as_json(rows)
    if len(line) > _LONG_LINE and len(rows) > 1:
        yield from _lines(rows[: len(rows) // 2])
        yield from _lines(rows[len(rows) // 2 :])
    else:
        yield f"{line}\n".encode()


def _add_files(members: _Members, manifest: Manifest, named: set[str], progress: Progress) -> None:
    stored = [
        (area, file.name)
        for area in BACKED_UP
        for file in area.files()
        if layout.is_plain(file.name)  # and not, say, a .DS_Store
    ]
    tally = Tally(progress, _("Copying the files"), len(stored))
    absent = set(named)
    for area, name in stored:
        key, content = f"{area.prefix}/{name}", _Content(area, name)
        if content.open():
            digest = members.add(layout.FILES + key, content.pieces(tally), squeezed=False)
            absent.discard(key)
            manifest.files += 1
            if content.cut_short or (key in named and not originals.is_sound(key, digest)):
                manifest.corrupt.append(key)
        tally.advance(1)
    manifest.missing = sorted(absent)


class _Content:
    """A file that cannot be read must not stop the rest, though a store that is down does."""

    def __init__(self, area: Area, name: str) -> None:
        self._area, self._name = area, name
        self.cut_short = False

    def open(self) -> bool:
        try:
            self._file = self._area.open(self._name)
        except StoreUnavailable:
            raise
        except OSError:
            return False
        return True

    def pieces(self, tally: Tally) -> Iterator[bytes]:
        with self._file:
            try:
                while piece := self._file.read(PIECE):
                    yield piece
                    tally.advance(0)  # a chance to cancel
            except StoreUnavailable:
                raise
            except OSError:
                self.cut_short = True
