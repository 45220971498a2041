"""Which file of its card a detached signature signs."""

from collections.abc import Sequence
from pathlib import PurePosixPath

from descriptions.files.media_types import CMS_DETACHED
from descriptions.files.models import Attachment
from descriptions.files.signatures.facts import Kind
from tables.folding import fold

SIGNATURE_ENDINGS = (".p7s", ".csig", ".xsig", ".sig", ".sign", ".asc", ".xades", ".cades")
_ADDED_BY_SIGNING = ("_signed", "-signed", "_signat", "_firmado", "_signatura", "_firma")


def is_detached_signature(file: Attachment) -> bool:
    """One that cannot be read is known by its name."""
    if signatures := file.original.signatures:
        return any(one.kind == Kind.DETACHED for one in signatures)
    return file.original.media_type == CMS_DETACHED or file.name.lower().endswith(SIGNATURE_ENDINGS)


def signed_digests(file: Attachment) -> list[str]:
    return [digest for one in file.original.signatures for digest in one.digests]


def signed_among(signature: Attachment, files: Sequence[Attachment]) -> Attachment | None:
    """By digest if it has one, since a namesake may be another file. Else by a unique name."""
    documents = [one for one in files if not (one.signs or is_detached_signature(one))]
    if digests := signed_digests(signature):
        fitting = (one for digest in digests for one in documents if digest in one.original.digests)
        return next(fitting, None)
    named = {fold(name) for one in signature.original.signatures for name in one.names}
    stem = _stem(signature.name)
    for ending in _ADDED_BY_SIGNING:
        stem = stem.removesuffix(ending)
    for found in (
        [one for one in documents if fold(one.name) in named],
        [one for one in documents if fold(one.name) == stem],
        [one for one in documents if _stem(one.name) == stem],
    ):
        if found:
            return found[0] if len(found) == 1 else None
    return None


def _stem(name: str) -> str:
    return fold(PurePosixPath(name).stem)
