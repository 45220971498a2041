"""One kind of stored file. Callers never learn whether it is on a disk or in a bucket."""

import shutil
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import IO, BinaryIO

from django.core.exceptions import SuspiciousFileOperation
from django.utils import timezone

from stores.backend import Stored, backend
from stores.drafts import draft_for
from stores.pieces import PIECE


@dataclass(frozen=True)
class Area:
    """Names are relative to it, with `/` between folders.

    A missing file raises FileNotFoundError, and any other fault another OSError.
    """

    prefix: str
    backed_up: bool = False
    kept_for: timedelta | None = None  # then `sweep` removes it

    def save(self, name: str, content: IO[bytes]) -> int:
        """Store the rest of a stream, in place of any file of that name. Returns its size."""
        with self.writing(name) as file:
            shutil.copyfileobj(content, file, PIECE)
            return file.tell()

    @contextmanager
    def writing(self, name: str) -> Iterator[BinaryIO]:
        """A seekable file, stored whole and durably when the block ends, or else not at all."""
        with self.draft(name) as path:
            with path.open("w+b") as file:
                yield file
            self.take(name, path)

    def draft(self, name: str = "draft") -> AbstractContextManager[Path]:
        """An empty local file to fill and `take`, as when its name depends on its content."""
        return draft_for(self._key(name))

    def take(self, name: str, draft: Path) -> None:
        """Store a closed draft of this area. On a disk it is moved, and not copied."""
        backend().take(self._key(name), draft)

    def open(self, name: str) -> BinaryIO:
        """Seekable. From a bucket it streams, and each seek costs a request."""
        return backend().reader(self._key(name))

    def read_range(self, name: str, start: int, length: int) -> Iterator[bytes]:
        """Those bytes, in pieces, without fetching the rest."""
        return backend().read_range(self._key(name), start, length)

    def local_copy(self, name: str) -> AbstractContextManager[Path]:
        """A path to read for as long as the block lasts. On a disk it is the file itself."""
        return backend().local_copy(self._key(name))

    def size(self, name: str) -> int:
        return backend().size(self._key(name))

    def exists(self, name: str) -> bool:
        try:
            self.size(name)
        except FileNotFoundError:
            return False
        return True

    def files(self, folder: str = "") -> Iterator[Stored]:
        """All of them, or all below a folder."""
        for file in backend().walk(self._key(folder) if folder else self.prefix):
            yield file._replace(name=file.name.removeprefix(f"{self.prefix}/"))

    def delete(self, name: str) -> None:
        """Whether or not it is there."""
        backend().delete(self._key(name))

    def sweep(self) -> None:
        if self.kept_for:
            cutoff = timezone.now() - self.kept_for
            for file in self.files():
                if file.modified < cutoff:
                    self.delete(file.name)

    def _key(self, name: str) -> str:
        parts = name.split("/")
        if any(not part or part[0] == "." or "\\" in part or "\0" in part for part in parts):
            raise SuspiciousFileOperation(f"{name!r} cannot name a stored file.")
        return f"{self.prefix}/{name}"
