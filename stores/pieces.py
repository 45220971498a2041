"""Part of an open file, a piece at a time."""

from collections.abc import Iterator
from contextlib import closing
from typing import IO

PIECE = 256 * 1024


def pieces(file: IO[bytes], length: int) -> Iterator[bytes]:
    """The next `length` bytes, or as many as there are. Closing the iterator closes the file."""

    def read(left: int) -> Iterator[bytes]:
        with closing(file):
            yield b""
            while left > 0 and (piece := file.read(min(PIECE, left))):
                left -= len(piece)
                yield piece

    started = read(length)
    next(started)  # a generator that never started would not close the file
    return started
