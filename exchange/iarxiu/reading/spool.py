"""Where a package's files wait until they are attached. None of its names is used on disk."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from django.utils.translation import gettext as _

from exchange.limits import MEGABYTE, UnreadableFile, too_large

LARGEST_FILE = 8_000 * MEGABYTE  # a zip of packages, and all that it unzips to
MOST_MEMBERS = 100_000
_ALWAYS_UNZIPPED, _MOST_EXPANSION = 256 * MEGABYTE, 200


class Spool:
    def __init__(self, folder: Path, file_size: int) -> None:
        if file_size > LARGEST_FILE:
            raise too_large(LARGEST_FILE)
        self._folder, self._count, self._members = folder, 0, 0
        self._room = min(LARGEST_FILE, max(_ALWAYS_UNZIPPED, file_size * _MOST_EXPANSION))

    def reserve(self, members: int, size: int) -> None:
        """Before a zip is read. zipfile never gives more than a member's stated size."""
        self._members += members
        self._room -= size
        if self._room < 0 or self._members > MOST_MEMBERS:
            raise UnreadableFile(
                _(
                    "The zip expands to far more than a real package does, so it was not opened. "
                    "If it holds several packages, import them one at a time."
                )
            )

    @contextmanager
    def writing(self) -> Iterator[tuple[Path, BinaryIO]]:
        self._count += 1
        path = self._folder / str(self._count)
        with path.open("wb") as file:
            yield path, file


def too_much() -> UnreadableFile:
    return UnreadableFile(
        _("The package describes far more than a real one does, so it was not read.")
    )
