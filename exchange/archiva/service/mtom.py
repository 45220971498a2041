"""A reply whose package comes as a MIME part (MTOM). It is read from disk, a piece at a time."""

from collections.abc import Iterator
from email.message import Message
from email.parser import BytesHeaderParser
from itertools import islice, pairwise
from typing import IO, NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from exchange.archiva.encoding import PIECE, Decoding
from exchange.archiva.service.failures import Reason, Unanswered
from exchange.archiva.service.parsing import parse

MOST_PARTS = 20
LONGEST_HEADERS = 8_192


class _Part(NamedTuple):
    headers: Message
    start: int
    end: int


def unpack(body: IO[bytes], content_type: Message, binary: IO[bytes] | None) -> Element:
    """The envelope. The part that it refers to is written to `binary`."""
    boundary = content_type.get_boundary("").encode("ascii", "replace")
    parts = _parts(body, b"\r\n--" + boundary) if boundary else []
    if not parts:
        raise Unanswered(Reason.UNREADABLE)
    named = {_bare(part.headers.get("Content-ID", "")): part for part in parts}
    first = _bare(content_type.get_param("start", ""))
    reply = parse(_pieces(body, named.get(first, parts[0]) if first else parts[0]), binary)
    if binary and (include := reply.find(".//Include")) is not None:
        part = named.get(unquote(include.get("href", "")).removeprefix("cid:"))
        if part is None:
            raise Unanswered(Reason.UNREADABLE)
        _copy(body, part, binary)
    return reply


def _bare(content_id: object) -> str:
    return unquote(str(content_id).strip().strip("<>"))


def _parts(body: IO[bytes], delimiter: bytes) -> list[_Part]:
    """None unless the closing delimiter is there: a package cut short must not pass for whole."""
    marks = list(islice(_marks(body, delimiter), MOST_PARTS + 1))
    if not marks or _read(body, marks[-1] + len(delimiter), 2) != b"--":
        return []
    parts = []
    for mark, end in pairwise(marks):
        start = mark + len(delimiter)
        head, blank, _rest = _read(body, start, LONGEST_HEADERS).partition(b"\r\n\r\n")
        if not blank or start + len(head) > end:
            return []
        headers = BytesHeaderParser().parsebytes(head.lstrip())
        parts.append(_Part(headers, start + len(head) + len(blank), end))
    return parts


def _marks(body: IO[bytes], delimiter: bytes) -> Iterator[int]:
    body.seek(0)
    window, offset = b"\r\n", -2  # the first delimiter needs no line break before it
    while piece := body.read(PIECE):
        window += piece
        found = -1
        while (found := window.find(delimiter, found + 1)) >= 0:
            yield offset + found
        kept = window[-(len(delimiter) - 1) :]
        window, offset = kept, offset + len(window) - len(kept)


def _read(body: IO[bytes], start: int, length: int) -> bytes:
    body.seek(start)
    return body.read(length)


def _pieces(body: IO[bytes], part: _Part) -> Iterator[bytes]:
    for start in range(part.start, part.end, PIECE):
        yield _read(body, start, min(PIECE, part.end - start))


def _copy(body: IO[bytes], part: _Part, binary: IO[bytes]) -> None:
    if str(part.headers.get("Content-Transfer-Encoding", "")).strip().lower() != "base64":
        binary.writelines(_pieces(body, part))
        return
    decoding = Decoding(binary)
    try:
        for piece in _pieces(body, part):
            decoding.feed(piece.decode("ascii"))
        decoding.close()
    except ValueError:
        raise Unanswered(Reason.UNREADABLE) from None
