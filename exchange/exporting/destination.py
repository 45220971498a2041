"""Writing a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _


@contextmanager
def whole_file(name: str) -> Iterator[BinaryIO]:
    """A file that had this name stays as it was until the block ends well."""
    path = Path(name)
    try:
        _check(path, folder=path if name.endswith(("/", os.sep)) else path.parent)
        if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
            with path.open("wb") as file:
                yield file
        else:
            with _replacing(path.resolve()) as file:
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
def _replacing(path: Path) -> Iterator[BinaryIO]:
    partial = path.with_name(f".aida-{secrets.token_hex(6)}.partial")
    try:
        with partial.open("xb") as file:
            if path.exists():
                shutil.copymode(path, partial)
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
