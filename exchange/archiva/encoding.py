"""Base64, a piece at a time."""

import binascii
from collections.abc import Iterable, Iterator
from typing import IO

PIECE = 3 * 256 * 1024


def base64_length(size: int) -> int:
    return (size + 2) // 3 * 4


def in_base64(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """Only whole groups of three bytes can be encoded before the end."""
    rest = b""
    for given in pieces:
        piece = rest + given
        whole = len(piece) - len(piece) % 3
        rest = piece[whole:]
        yield binascii.b2a_base64(piece[:whole], newline=False)
    yield binascii.b2a_base64(rest, newline=False)


class Decoding:
    """Writes to a file what base64 text stands for. Raises ValueError if it is not base64."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._rest = file, ""

    def feed(self, text: str) -> None:
        text = self._rest + "".join(text.split())
        whole = len(text) - len(text) % 4
        self._file.write(binascii.a2b_base64(text[:whole], strict_mode=True))
        self._rest = text[whole:]

    def close(self) -> None:
        if self._rest:
            raise ValueError("The base64 text is cut short.")
