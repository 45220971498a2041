"""The layout of a fingerprint: pairs of 32-bit checksums, of a target and of its cells."""

import struct
from functools import lru_cache
from hashlib import blake2b
from zlib import crc32

Prints = dict[int, int]  # the checksum of each target's cells, by the target's own checksum


@lru_cache(maxsize=20_000)
def slot(target: str) -> int:
    return crc32(target.encode())


def paired(target: str, text: str) -> int:
    return slot(target) << 32 | crc32(text.encode("utf-8", "replace"))


def unpacked(packed: bytes) -> Prints:
    return dict(struct.iter_unpack(">II", packed))


def packed(prints: Prints) -> bytes:
    return b"".join(struct.pack(">II", *pair) for pair in sorted(prints.items()))


def checksum(fingerprint: bytes, target: str) -> int | None:
    return unpacked(fingerprint).get(slot(target))


def hashed(*parts: str) -> int:
    digest = blake2b("\0".join(parts).encode("utf-8", "replace"), digest_size=8).digest()
    return int.from_bytes(digest, signed=True)
