"""The zip's comment, which ends the file with the SHA-256 of every byte before those digits."""

import hashlib
from collections.abc import Callable
from typing import IO

from stores.pieces import PIECE

_DIGITS = 64
LABEL = b"AIDA backup, SHA-256 "
BLANK = LABEL + b"0" * _DIGITS


class Sealing:
    """For ZipFile to write, with BLANK as its comment. It never seeks, so a pipe will do."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._digest = file, hashlib.sha256()
        self._last = b""  # held back, since they may be the blank digits
        self._size = 0

    def write(self, piece: bytes) -> int:
        waiting = self._last + piece
        ready, self._last = memoryview(waiting)[:-_DIGITS], waiting[-_DIGITS:]
        self._digest.update(ready)
        self._file.write(ready)
        self._size += len(piece)
        return len(piece)

    def tell(self) -> int:
        return self._size

    def flush(self) -> None:
        pass

    def close(self) -> None:
        self._file.write(self._digest.hexdigest().encode())
        self._file.flush()


def is_unbroken(file: IO[bytes], advance: Callable[[int], None]) -> bool:
    digest, left = hashlib.sha256(), file.seek(0, 2) - _DIGITS
    file.seek(0)
    while left > 0 and (piece := file.read(min(PIECE, left))):
        digest.update(piece)
        left -= len(piece)
        advance(len(piece))
    return file.read() == digest.hexdigest().encode()
