"""Taking the digest and the size of a file while it is written."""

import hashlib
import io
from typing import IO, Any


class Digesting(io.RawIOBase):
    """It cannot seek, so a zip is written to it once, from start to end. It closes nothing."""

    def __init__(self, file: IO[bytes], algorithm: str) -> None:
        self._file, self._hash = file, hashlib.new(algorithm, usedforsecurity=False)
        self.size = 0

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self._file.write(data)
        self._hash.update(data)
        self.size += len(data)
        return len(data)

    @property
    def digest(self) -> str:
        return self._hash.hexdigest()
