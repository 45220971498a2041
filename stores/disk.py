"""The store as a folder: `files` in the data folder."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import BinaryIO

from django.core.files.storage import FileSystemStorage

from stores import drafts
from stores.backend import Stored
from stores.pieces import pieces


class Disk(FileSystemStorage):
    def take(self, name: str, draft: Path) -> None:
        path = Path(self.path(name))
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        drafts.make_folder(path.parent)
        draft.replace(path)
        drafts.flush_folder(path.parent)

    def reader(self, name: str) -> BinaryIO:
        return Path(self.path(name)).open("rb")

    def read_range(self, name: str, start: int, length: int) -> Iterator[bytes]:
        file = self.reader(name)
        file.seek(start)
        return pieces(file, length)

    @contextmanager
    def local_copy(self, name: str) -> Iterator[Path]:
        self.size(name)
        yield Path(self.path(name))

    def walk(self, folder: str) -> Iterator[Stored]:
        try:
            folders, files = self.listdir(folder)
        except FileNotFoundError:
            return
        for file in sorted(files):
            with suppress(FileNotFoundError):
                facts = Path(self.path(f"{folder}/{file}")).stat()
                modified = datetime.fromtimestamp(facts.st_mtime, UTC)
                yield Stored(f"{folder}/{file}", facts.st_size, modified)
        for inner in sorted(set(folders) - {drafts.FOLDER}):
            yield from self.walk(f"{folder}/{inner}")

    def check(self) -> None:
        drafts.make_folder(Path(self.location))
        if not os.access(self.location, os.R_OK | os.W_OK | os.X_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), self.location)
