"""Files on the disk of whoever runs `aida attach`."""

import os
import stat
from pathlib import Path

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from descriptions.files.folders.matching import MOST_FILES, too_many
from descriptions.files.originals import Received, check_size, receive
from tables.folding import one_line


def checked_size(path: Path) -> int:
    """Raises ValidationError unless it could be attached."""
    details = {"name": one_line(str(path))}
    try:
        facts = path.stat()
        if stat.S_ISDIR(facts.st_mode):
            message = _("“%(name)s” is a folder. Name its files, or match them with --folder.")
            raise ValidationError(message, params=details)
        if not stat.S_ISREG(facts.st_mode):
            raise ValidationError(_("“%(name)s” is not an ordinary file."), params=details)
        path.open("rb").close()
    except FileNotFoundError:
        raise ValidationError(
            _("There is no file “%(name)s”. Check its path."), params=details
        ) from None
    except OSError as error:
        raise _unreadable(error) from error
    check_size(path.name, facts.st_size)
    return facts.st_size


def receive_path(path: Path) -> Received:
    size = checked_size(path)
    with path.open("rb") as stream:
        return receive(stream, path.name, expected=size)


def files_below(folder: Path) -> dict[str, Path]:
    """By their path from the folder's own name down, which may name a card too."""
    if not folder.is_dir():
        message = _("There is no folder “%(name)s”. Check its path.")
        raise ValidationError(message, params={"name": one_line(str(folder))})

    def refuse(error: OSError) -> None:
        raise _unreadable(error)

    found, top = {}, folder.resolve()
    for place, _folders, names in os.walk(top, onerror=refuse):
        for path in (Path(place, name) for name in names):
            found[path.relative_to(top.parent).as_posix().removeprefix(".")] = path
        if len(found) > MOST_FILES:
            raise too_many()
    return found


def _unreadable(error: OSError) -> ValidationError:
    return ValidationError(
        _("“%(name)s” cannot be read: %(cause)s."),
        params={"name": one_line(str(error.filename)), "cause": error.strerror},
    )
