"""A file that one process receives and another may read, with faults in a user's words."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from stores.area import Area
from stores.backend import StoreUnavailable


@contextmanager
def received(area: Area, file: UploadedFile) -> Iterator[Path]:
    """The upload as a draft, to look at before deciding to `keep` it."""
    with ExitStack() as held:
        with _explained():
            path = held.enter_context(area.draft())
            with path.open("wb") as draft:
                draft.writelines(file.chunks())
        yield path


def keep(area: Area, name: str, draft: Path) -> None:
    with _explained():
        area.take(name, draft)


@contextmanager
def kept(area: Area, name: str) -> Iterator[Path]:
    with ExitStack() as held:
        try:
            path = held.enter_context(area.local_copy(name))
        except FileNotFoundError:
            raise ValidationError(_("The file is no longer here. Upload it again.")) from None
        yield path


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except StoreUnavailable:
        raise  # an outage, not a refusal of this file
    except OSError as error:
        message = _("The file could not be kept (%(cause)s). Check that the disk is not full.")
        raise ValidationError(message % {"cause": error.strerror}) from error
