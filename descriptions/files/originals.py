"""The bytes: taken in a piece at a time, stored under their SHA-256, and never altered."""

import hashlib
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import BinaryIO, NamedTuple, Protocol

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from descriptions.files.models import LONGEST_NAME, Original
from descriptions.files.signatures.reading import signatures_in
from descriptions.files.sniffing import type_of
from stores.areas import ORIGINALS
from stores.pieces import PIECE

LARGEST_FILE = 2 * 1024**3
_DIGESTS = ("sha256", "sha1", "sha512")


class Stream(Protocol):
    def read(self, size: int, /) -> bytes: ...


class Received(NamedTuple):
    """Safely stored, and on no card yet."""

    name: str
    original: Original  # it may not be in the database
    signs: str = ""  # the SHA-256 of the file that it signs, if the caller knows


def stored_name(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256[2:4]}/{sha256}"


def open_original(original: Original) -> BinaryIO:
    """Raises FileNotFoundError if it is lost, and another OSError if the store is out of reach."""
    return ORIGINALS.open(stored_name(original.sha256))


def read_original(original: Original) -> Iterator[bytes]:
    """All of it, for a package. Raises ValidationError, at the end, if it is lost or altered."""
    digest = hashlib.sha256()
    with suppress(FileNotFoundError), open_original(original) as file:
        while piece := file.read(PIECE):
            digest.update(piece)
            yield piece
    if digest.hexdigest() != original.sha256:
        names = original.attachments.values_list("name", flat=True)
        raise lost(names.first() or original.sha256)


def lost(name: str) -> ValidationError:
    message = _("The stored copy of “%(name)s” is lost or damaged. Attach the same file again.")
    return ValidationError(message, code="damaged-file", params={"name": name})


def is_stored(original: Original) -> bool:
    """Only that it is there, at its size."""
    try:
        return ORIGINALS.size(stored_name(original.sha256)) == original.size
    except FileNotFoundError:
        return False


def stored_digest(sha256: str) -> str:
    """Of what the store holds under that name now. Empty if nothing."""
    try:
        with ORIGINALS.open(stored_name(sha256)) as file:
            digest = hashlib.sha256()
            while piece := file.read(PIECE):
                digest.update(piece)
    except FileNotFoundError:
        return ""
    return digest.hexdigest()


def check_size(name: str, size: int) -> None:
    if not size:
        message = _("“%(name)s” is empty. Check that it was copied whole.")
        raise ValidationError(message, code="empty-file", params={"name": plain_name(name)})
    if size > LARGEST_FILE:
        message = _("“%(name)s” is larger than 2 GB. Attach it in parts, or a smaller copy.")
        raise ValidationError(message, code="too-large", params={"name": plain_name(name)})


def receive(stream: Stream, name: str, *, expected: int | None = None) -> Received:
    """Store the rest of a stream, of `expected` bytes if that is known.

    It may take minutes: call it outside the write lock. It mends a lost or damaged stored copy.
    """
    digests = [hashlib.new(algorithm) for algorithm in _DIGESTS]
    with ORIGINALS.draft() as draft:
        with draft.open("w+b") as file:
            while file.tell() <= LARGEST_FILE and (piece := stream.read(PIECE)):
                file.write(piece)
                for digest in digests:
                    digest.update(piece)
            size = file.tell()
            check_size(name, size)
            if expected not in (None, size):
                message = _("“%(name)s” did not arrive whole. Attach it again.")
                raise ValidationError(message, code="cut-short", params={"name": plain_name(name)})
            media_type = type_of(file)
            facts = [one.as_json() for one in signatures_in(file, media_type, size)]
        named = {digest.name: digest.hexdigest() for digest in digests}
        original = Original(size=size, media_type=media_type, signature_facts=facts, **named)
        if stored_digest(original.sha256) != original.sha256:
            ORIGINALS.take(stored_name(original.sha256), draft)
    return Received(plain_name(name), original)


def receive_uploads(uploads: Sequence[UploadedFile]) -> list[Received]:
    for upload in uploads:
        check_size(upload.name or "", upload.size or 0)
    return [receive(upload, upload.name or "") for upload in uploads]


def plain_name(name: str) -> str:
    """Without its folders, or characters that would break a header or disguise an extension."""
    last = unicodedata.normalize("NFC", name.replace("\\", "/").rpartition("/")[2])
    shown = "".join(c if c.isprintable() else " " if c.isspace() else "_" for c in last).strip()
    if len(shown) > LONGEST_NAME:
        shown = shown[: LONGEST_NAME - 21] + "…" + shown[-20:]
    return shown if shown.strip(".") else "file"
