"""The digital files of a package: their identifiers, and the blocks that describe signatures."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count

from descriptions.files.models import Attachment
from descriptions.files.signatures.facts import Kind, Signature
from exchange.iarxiu import fields as f
from exchange.iarxiu.models import ReceivedFile
from exchange.iarxiu.vocabularies import SIGNATURE, Block

_NOT_OURS = re.compile(r"(?!DMD_|AMD_|GRP_|card-|BIN_\d+$)[A-Za-z_][\w.-]{0,99}", re.ASCII)
_USUAL = re.compile(r"(BIN_\d+)\.0")


@dataclass(eq=False)
class Binary:
    name: str
    attachment: Attachment | None  # None if a package named it and it has not come
    received: ReceivedFile | None
    id: str = ""
    path: str = ""  # in the zip
    signatures: list[Block] = field(default_factory=list)

    @property
    def group_id(self) -> str:
        return usual[1] if (usual := _USUAL.fullmatch(self.id)) else f"GRP_{self.id}"

    @property
    def media_type(self) -> str:
        """That of the document inside it, for a signature that holds one."""
        assert self.attachment
        original = self.attachment.original
        held = (one.holds for one in original.signatures if one.kind == Kind.ENVELOPING)
        return next(filter(None, held), original.media_type)

    @property
    def signs_nothing(self) -> bool:
        """Whether it is a detached signature whose document is not known."""
        found = self.attachment.original.signatures if self.attachment else []
        return not self.signatures and any(one.kind == Kind.DETACHED for one in found)


def binaries_of(files: Sequence[Attachment], received: Sequence[ReceivedFile]) -> list[Binary]:
    """A card's files, and those that its package named and did not bring."""
    by_digest = {one["sha256"]: one for one in reversed(received)}
    absent = [one for one in received if not one["sha256"]]
    binaries = []
    for attachment in files:
        twin = by_digest.get(attachment.original_id) or next(
            (one for one in absent if _has_come(one, attachment)), None
        )
        absent = [one for one in absent if one is not twin]
        binaries.append(Binary(attachment.name, attachment, twin))
    return binaries + [Binary(one["name"], None, one) for one in absent]


def _has_come(absent: ReceivedFile, attachment: Attachment) -> bool:
    algorithm, _colon, digest = absent["checksum"].partition(":")
    if algorithm in ("SHA-1", "SHA-256", "SHA-512"):
        return digest in attachment.original.digests
    return absent["name"] == attachment.name


def identify(by_card: Sequence[Sequence[Binary]]) -> None:
    """A received file keeps its identifier where it can, since signatures name it by that."""
    binaries = [one for held in by_card for one in held]
    taken: set[str] = set()
    for one in binaries:
        if one.received and _NOT_OURS.fullmatch(id := one.received["id"]) and id not in taken:
            one.id = id
            taken.add(id)
    received = (one.received["signatures"] for one in binaries if one.received)
    taken.update(block.get(f.signed_file.name, "") for blocks in received for block in blocks)
    free = (id for number in count(1) if (id := f"BIN_{number}.0") not in taken)
    for one in binaries:
        one.id = one.id or next(free)
    for held in by_card:
        for one in held:
            one.signatures = [_block(values) for values in _signatures(one, held)]


def _signatures(one: Binary, beside: Sequence[Binary]) -> Iterable[dict[str, str]]:
    cited = f.signed_file.name
    signed = one.attachment and one.attachment.signed
    link = next((other.id for other in beside if signed and other.attachment is signed), "")
    if one.received and one.received["signatures"]:
        now = {other.received["id"]: other.id for other in beside if other.received}
        return [
            block | {cited: link or now.get(block[cited], block[cited])}
            if cited in block
            else block
            for block in one.received["signatures"]
        ]
    if not link or not one.attachment:
        return []
    detached = [s for s in one.attachment.original.signatures if s.kind == Kind.DETACHED]
    return [{cited: link} | (_facts(detached) if detached else {})]


def _facts(signatures: Sequence[Signature]) -> dict[str, str]:
    """Of several signatures in one file, only what they all say. None has been validated."""
    first, *others = [
        {
            f.signature_kind.name: f.DETACHED,
            f.signature_format.name: one.format,
            f.signed_at.name: one.signed_at.isoformat(timespec="seconds") if one.signed_at else "",
            f.signer.name: one.signer,
            f.signer_id.name: one.signer_id,
            f.organisation.name: one.organisation,
            f.signer_unit.name: one.unit,
            f.policy.name: one.policy,
        }
        for one in signatures
    ]
    return {k: text for k, text in first.items() if text and all(o[k] == text for o in others)}


def _block(values: dict[str, str]) -> Block:
    known = ((name, SIGNATURE.named.get(name), text) for name, text in values.items())
    fitting = ((name, f.fitted(field, text)) for name, field, text in known if field)
    return Block(SIGNATURE, {name: text for name, text in fitting if text is not None})
