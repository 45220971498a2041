"""The last cell of a row: a checksum of each of the others, as they were exported.

It tells a cell that someone edited in the sheet from one that changed on the card meanwhile.
"""

import base64
import binascii
from collections.abc import Iterable
from zlib import crc32

from exchange.round_trip.columns import CHECKED

_LAYOUT = "A"
_PLACES = {target: place for place, target in enumerate(CHECKED)}


def mark(target: str, cell: str) -> bytes:
    """A byte for the column and three for its text. An empty cell has none."""
    if not cell:
        return b""
    return (_PLACES[target] << 24 | crc32(cell.encode(errors="replace")) >> 8).to_bytes(4)


def check_cell(marks: Iterable[bytes]) -> str:
    packed = b"".join(marks)
    return _LAYOUT + base64.b64encode(packed + crc32(packed).to_bytes(4)[:2]).decode().rstrip("=")


def marks_in(cell: str) -> dict[str, bytes] | None:
    """By column. None if the cell is damaged."""
    try:
        packed = base64.b64decode(cell[1:] + "==")[:-2]
    except (binascii.Error, ValueError):
        return None
    if check_cell([packed]) != cell or max(packed[::4], default=0) >= len(CHECKED):
        return None
    return {CHECKED[packed[at]]: packed[at : at + 4] for at in range(0, len(packed), 4)}
