"""Local files on their way into or out of the store."""

import os
import secrets
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from django.conf import settings

FOLDER = ".drafts"
SECONDS_KEPT = 2 * 24 * 3600


@contextmanager
def draft_for(name: str) -> Iterator[Path]:
    """An empty private file, gone when the block ends.

    It is inside the area's own folder, which may be a disk of its own: a rename then stores it.
    """
    folder = Path(settings.MEDIA_ROOT, name.partition("/")[0], FOLDER)
    make_folder(folder)
    path = folder / (secrets.token_hex(16) + Path(name).suffix[:20])
    path.touch(mode=0o600)
    try:
        yield path
    finally:
        path.unlink(missing_ok=True)


def keep_temporary_files_beside_drafts() -> None:
    """An upload passes through two of them, and the system's folder is often in memory."""
    if not os.environ.get("TMPDIR"):
        folder = Path(settings.MEDIA_ROOT, "temporary", FOLDER)
        with suppress(OSError):  # on a full disk, people can still read
            make_folder(folder)
            tempfile.tempdir = str(folder)
    sweep_drafts()


def sweep_drafts() -> None:
    """Remove those that killed processes left."""
    for path in Path(settings.MEDIA_ROOT).glob(f"*/{FOLDER}/*"):
        with suppress(OSError):
            if path.stat().st_mtime < time.time() - SECONDS_KEPT:
                (shutil.rmtree if path.is_dir() else os.unlink)(path)


def make_folder(folder: Path) -> None:
    """Private, and still there after a power cut, as are the folders above it."""
    if not folder.is_dir():
        make_folder(folder.parent)
        folder.mkdir(mode=0o700, exist_ok=True)
        flush_folder(folder.parent)


def flush_folder(folder: Path) -> None:
    if os.name == "posix":  # Windows cannot open a folder, and journals its entries
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
