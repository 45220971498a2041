"""Writing a file whole or not at all."""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from stores.drafts import flush_folder

SECONDS_UNTIL_ABANDONED = 12 * 3600


@contextmanager
def whole_file(name: str, *, private: bool = False) -> Iterator[BinaryIO]:
    """A file that had this name stays as it was until the block ends well."""
    path = Path(name)
    try:
        _check(path, folder=path if name.endswith(("/", os.sep)) else path.parent)
        if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
            with path.open("wb") as file:
                yield file
        else:
            with _replacing(path.resolve(), 0o600 if private else 0o666) as file:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        message = _(
            "“%(path)s” could not be written: %(cause)s."
            " Check that you may write in that folder and that the disk is not full."
        )
        raise ValidationError(message % {"path": path, "cause": error.strerror or error}) from error


def _check(path: Path, folder: Path) -> None:
    if path.is_dir():
        message = _("“%(path)s” is a folder. Add the name of the file to write.")
        raise ValidationError(message % {"path": path})
    if not folder.is_dir():
        message = _("The folder “%(path)s” does not exist. Create it, or choose another.")
        raise ValidationError(message % {"path": folder})
    database = Path(settings.DATABASES["default"]["NAME"])
    if path.exists() and database.is_file() and path.samefile(database):
        message = _("“%(path)s” is the archive's database. Choose another name.")
        raise ValidationError(message % {"path": path})


@contextmanager
def _replacing(path: Path, mode: int) -> Iterator[BinaryIO]:
    _remove_abandoned(path.parent)
    partial = path.with_name(f".aida-{secrets.token_hex(6)}.partial")
    try:
        with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            if path.exists():
                shutil.copymode(path, partial)
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
        with suppress(OSError):  # not every file system can
            flush_folder(path.parent)
    finally:
        partial.unlink(missing_ok=True)


def _remove_abandoned(folder: Path) -> None:
    """What killed processes left half written."""
    with suppress(OSError):
        for partial in folder.glob(".aida-*.partial"):
            if partial.stat().st_mtime < time.time() - SECONDS_UNTIL_ABANDONED:
                partial.unlink()
