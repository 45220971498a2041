"""What AIDA asks of a storage, and which one this installation has."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import BinaryIO, NamedTuple, Protocol

from django.conf import settings


class Stored(NamedTuple):
    name: str
    size: int
    modified: datetime


class StoreUnavailable(OSError):
    """The bucket cannot be reached, or refuses. It says nothing about whether a file is there."""


class Backend(Protocol):
    """A missing file raises FileNotFoundError, and any other fault another OSError."""

    def take(self, name: str, draft: Path) -> None:
        """Store a finished local file under this name: whole and durably, or not at all."""

    def reader(self, name: str) -> BinaryIO: ...
    def read_range(self, name: str, start: int, length: int) -> Iterator[bytes]: ...
    def local_copy(self, name: str) -> AbstractContextManager[Path]: ...
    def size(self, name: str) -> int: ...
    def walk(self, folder: str) -> Iterator[Stored]: ...
    def delete(self, name: str) -> None: ...

    def check(self) -> None:
        """Raise OSError, soon, unless it can be used now."""


def backend() -> Backend:
    if settings.S3:
        return _bucket(**settings.S3)
    from stores.disk import Disk

    return Disk()


@cache
def _bucket(**details: str) -> Backend:
    from stores.bucket import Bucket  # boto takes a while to import, and is optional

    return Bucket(**details)
