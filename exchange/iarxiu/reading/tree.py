"""An XML file as a small tree, without prefixes. What it embeds in base64 goes to the spool."""

import binascii
from base64 import b64decode
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO
from xml.parsers import expat

from django.utils.translation import gettext as _

from exchange import limits
from exchange.ead.source import blocks, encoding_of
from exchange.iarxiu.reading.spool import Spool, too_much
from exchange.sheets.package import local

MOST_ELEMENTS = 1_000_000
MOST_CHARACTERS = 100_000_000  # outside the embedded files


@dataclass(slots=True, eq=False)
class Node:
    name: str
    line: int
    attributes: dict[str, str]  # by their names in capitals
    children: list["Node"] = field(default_factory=list)
    text: str = ""
    embedded: Path | None = None

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "").strip()

    def all(self, name: str = "") -> Iterator["Node"]:
        """Itself and all below it, in the file's order; given a name, only those so called."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            waiting += reversed(node.children)
            if name in ("", node.name):
                yield node


def read_tree(path: Path, spool: Spool) -> Node:
    """Raises UnreadableFile."""
    with ExitStack() as embedding:
        builder = _Builder(spool, embedding)
        try:
            for block in blocks(path, encoding_of(path)):
                builder.feed(block)
            builder.parser.Parse("", True)
        except (expat.ExpatError, UnicodeError) as error:
            message = _("The package's XML is broken at line %(line)d. Ask for it again.")
            raise limits.UnreadableFile(message % {"line": builder.line}) from error
        except binascii.Error as error:
            message = _("The file embedded at line %(line)d is not base64. Ask for it again.")
            raise limits.UnreadableFile(message % {"line": builder.line}) from error
    return builder.root


class _Builder:
    root: Node

    def __init__(self, spool: Spool, embedding: ExitStack) -> None:
        self._spool, self._embedding = spool, embedding
        self._open: list[tuple[Node, list[str]]] = []
        self._file: BinaryIO | None = None
        self._undecoded = ""
        self._elements = self._characters = self._unparsed = 0
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.CharacterDataHandler = self._text
        self.parser.EndElementHandler = self._end
        self.parser.StartDoctypeDeclHandler = _refuse_doctype

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber

    def feed(self, block: str) -> None:
        self._unparsed += len(block)  # expat holds a tag or a comment until it ends
        if self._unparsed > limits.LINE_CHARACTERS:
            raise limits.too_long()
        self.parser.Parse(block, False)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._elements += 1
        self._count(len(tag) + sum(len(name) + len(text) for name, text in attributes.items()))
        if len(self._open) >= limits.NESTING:
            raise limits.too_deep()
        if self._file:
            raise binascii.Error
        named = {local(k).upper(): v for k, v in attributes.items() if not k.startswith("xmlns")}
        node = Node(local(tag), self.line, named)
        if self._open:
            self._open[-1][0].children.append(node)
        else:
            self.root = node
        self._open.append((node, []))
        if node.name == "binData":
            self._spool.reserve(1, 0)
            node.embedded, self._file = self._embedding.enter_context(self._spool.writing())

    def _text(self, text: str) -> None:
        if self._file:
            self._unparsed = 0
            whole = self._undecoded + "".join(text.split())
            cut = len(whole) - len(whole) % 4
            self._decode(whole[:cut])
            self._undecoded = whole[cut:]
        else:
            self._count(len(text))
            self._open[-1][1].append(text)

    def _end(self, _tag: str) -> None:
        node, texts = self._open.pop()
        node.text = "".join(texts)
        if len(node.text) > limits.CELL_CHARACTERS and node.text.strip():
            raise limits.too_long()
        if self._file:
            self._decode(self._undecoded + "=" * (-len(self._undecoded) % 4))
            self._file, self._undecoded = None, ""
            self._embedding.close()

    def _decode(self, text: str) -> None:
        assert self._file
        if not text.isascii():
            raise binascii.Error
        self._file.write(b64decode(text, validate=True))

    def _count(self, characters: int) -> None:
        self._unparsed = 0
        self._characters += characters
        if self._characters > MOST_CHARACTERS or self._elements > MOST_ELEMENTS:
            raise too_much()


def _refuse_doctype(*_declaration: object) -> None:
    raise limits.UnreadableFile(
        _("The XML declares a DOCTYPE or entities, which no package needs. Remove them.")
    )
