"""The XML parts of a zipped spreadsheet, read a block at a time and within limits."""

import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.parsers import expat

from exchange import limits

Attributes = dict[str, str]
_BLOCK = 64 * 1024
_BROKEN = (zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, ValueError)


class Package:
    """A zip file. It is open only while a part is being read."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            with zipfile.ZipFile(path) as archive:
                entries = archive.infolist()
        except _BROKEN as error:
            raise limits.damaged() from error
        if any(entry.flag_bits & 1 for entry in entries):
            raise limits.encrypted()
        # zipfile never gives more of a part than its stated size, so that size can be trusted.
        if sum(entry.file_size for entry in entries) > limits.EXPANDED_BYTES:
            raise limits.too_large(limits.EXPANDED_BYTES)
        self._entries = {entry.filename.replace("\\", "/").lower(): entry for entry in entries}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._entries

    def blocks(self, part: str, limit: int = limits.EXPANDED_BYTES) -> Iterator[bytes]:
        if part not in self:
            raise limits.damaged()
        entry = self._entries[part.lower()]
        if entry.file_size > limit:
            raise limits.too_large(limit)
        try:
            with zipfile.ZipFile(self.path) as archive, archive.open(entry) as file:
                while block := file.read(_BLOCK):
                    yield block
        except _BROKEN as error:
            raise limits.damaged() from error

    def tags(self, part: str) -> Iterator[tuple[str, Attributes]]:
        """The opening tags of a small part. Tags and attributes lose their prefixes."""
        found: list[tuple[str, Attributes]] = []

        def start(tag: str, attributes: Attributes) -> None:
            found.append((local(tag), {local(key): value for key, value in attributes.items()}))

        for _block in parse(self.blocks(part, limits.UNSTREAMED_BYTES), start):
            yield from found
            found.clear()


def local(name: str) -> str:
    return name.rpartition(":")[2]


def parse(
    blocks: Iterable[bytes],
    start: Callable[[str, Attributes], None],
    text: Callable[[str], None] | None = None,
    end: Callable[[str], None] | None = None,
) -> Iterator[None]:
    """Call the handlers for each block, and pause after it so that the caller can pass rows on."""
    depth = untagged = 0

    def opened(tag: str, attributes: Attributes) -> None:
        nonlocal depth
        depth += 1
        if depth > limits.NESTING:
            raise limits.too_deep()
        start(tag, attributes)

    def closed(tag: str) -> None:
        nonlocal depth
        depth -= 1
        if end:
            end(tag)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = opened
    parser.CharacterDataHandler = text
    parser.EndElementHandler = closed
    parser.StartDoctypeDeclHandler = _refuse_doctype
    with failing_as_damaged():
        for block in blocks:
            untagged = 0 if b"<" in block else untagged + len(block)
            if untagged > limits.LINE_CHARACTERS:
                raise limits.too_long()
            parser.Parse(block, False)
            yield
        parser.Parse(b"", True)
    yield


@contextmanager
def failing_as_damaged() -> Iterator[None]:
    """Broken XML, a number that is none, a reference to a text that is not there."""
    try:
        yield
    except (expat.ExpatError, ValueError, LookupError, OverflowError) as error:
        raise limits.damaged() from error


def _refuse_doctype(*_declaration: object) -> None:
    """No spreadsheet program writes one, and its entities could expand without bound."""
    raise limits.damaged()
