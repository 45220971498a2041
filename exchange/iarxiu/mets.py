"""A package's mets.xml, a piece at a time, so that an embedded file never sits in memory."""

from base64 import b64encode
from collections.abc import Callable, Iterable, Iterator

from django.utils import timezone

from exchange.exporting.characters import quoted
from exchange.iarxiu import fields as f
from exchange.iarxiu.binaries import Binary
from exchange.iarxiu.contents import Part
from exchange.iarxiu.vocabularies import Block

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
CARD_PREFIX = "card-"  # a div's ID is this and the card's id
_NAMESPACES = 'xmlns:mets="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink"'

Reader = Callable[[Binary], Iterable[bytes]]


def mets_of(package: Part, embedding: Reader | None) -> Iterator[bytes]:
    """Without a reader of the files' bytes, they are referenced by their paths."""
    parts = list(package.flat())
    signatures = [binary for part in parts for binary in part.binaries if binary.signatures]
    sections: dict[Part | Binary, str] = {part: f"DMD_{n}" for n, part in enumerate(parts, 1)}
    sections |= {binary: f"AMD_{n}" for n, binary in enumerate(signatures, 1)}
    template = "PL_expedient" if package.one.card.is_composite else "PL_document"
    kind = f"urn:iarxiu:2.0:templates:catcert:{template}"
    yield f'{DECLARATION}<mets:mets {_NAMESPACES} TYPE="{kind}">\n'.encode()
    for part in parts:
        yield f'<mets:dmdSec ID="{sections[part]}">{_wrapped(part.block)}</mets:dmdSec>\n'.encode()
    for binary in signatures:
        yield _signature_section(binary, sections[binary]).encode()
    if files := package.files:
        yield b"<mets:fileSec>\n"
        for binary in files:
            yield from _file_group(binary, embedding)
        yield b"</mets:fileSec>\n"
    yield f"<mets:structMap>\n{_div(package, sections)}</mets:structMap>\n</mets:mets>\n".encode()


def _wrapped(block: Block) -> str:
    return (
        f'<mets:mdWrap MDTYPE="OTHER" OTHERMDTYPE="{block.vocabulary.urn}" MIMETYPE="text/xml">'
        f"<mets:xmlData>\n{block.as_xml()}</mets:xmlData></mets:mdWrap>"
    )


def _signature_section(binary: Binary, id: str) -> str:
    blocks = "".join(
        f'<mets:techMD ID="{id}.{number}">{_wrapped(block)}</mets:techMD>'
        for number, block in enumerate(binary.signatures)
    )
    return f'<mets:amdSec ID="{id}">{blocks}</mets:amdSec>\n'


def _file_group(binary: Binary, embedding: Reader | None) -> Iterator[bytes]:
    assert binary.attachment
    now = timezone.localtime().isoformat(timespec="seconds")  # iArxiu asks when it was packaged
    yield (
        f'<mets:fileGrp ID="{binary.group_id}"><mets:file ID="{binary.id}"'
        f' MIMETYPE={quoted(binary.media_type)} CHECKSUM="{binary.attachment.original.sha1}"'
        f' CHECKSUMTYPE="SHA-1" CREATED="{now}">'
    ).encode()
    if embedding:
        yield b"<mets:FContent><mets:binData>"
        yield from _base64(embedding(binary))
        yield b"</mets:binData></mets:FContent>"
    else:
        yield f'<mets:FLocat LOCTYPE="URL" xlink:href="{binary.path}"/>'.encode()
    yield b"</mets:file></mets:fileGrp>\n"


def _base64(pieces: Iterable[bytes]) -> Iterator[bytes]:
    rest = b""
    for piece in pieces:
        whole = rest + piece
        cut = len(whole) - len(whole) % 3
        yield b64encode(whole[:cut])
        rest = whole[cut:]
    yield b64encode(rest)


def _div(part: Part, sections: dict[Part | Binary, str]) -> str:
    label = quoted(part.block.values[f.title.name])
    id = f"{CARD_PREFIX}{part.one.card.uuid}"
    lines = [f'<mets:div ID="{id}" LABEL={label} DMDID="{sections[part]}">\n']
    for binary in part.binaries:
        signature = f' ADMID="{sections[binary]}"' if binary.signatures else ""
        pointer = f'<mets:fptr FILEID="{binary.group_id}"/>' if binary.attachment else ""
        if signature or pointer:
            lines.append(f"<mets:div LABEL={quoted(binary.name)}{signature}>{pointer}</mets:div>\n")
    return "".join([*lines, *(_div(inner, sections) for inner in part.parts), "</mets:div>\n"])
