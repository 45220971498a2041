"""A reply as a small tree of local names.

Namespaces are ignored: the manual's replies disagree on them, and one uses a prefix that it never
declares. Expat is used because it hands over a long text in pieces.
"""

from collections.abc import Iterable
from typing import IO, NoReturn
from xml.etree.ElementTree import Element, SubElement
from xml.parsers import expat

from exchange.archiva.encoding import Decoding
from exchange.archiva.service.failures import Reason, Unanswered

LARGEST = 1024 * 1024  # in bytes, without a package
DEEPEST = 40
BINARY = "valorBinario"
_MISMATCHED = expat.errors.codes[expat.errors.XML_ERROR_TAG_MISMATCH]


def parse(pieces: Iterable[bytes], binary: IO[bytes] | None = None) -> Element:
    """The root is ours, and has the document's inside. A package in base64 goes to `binary`."""
    tree = _Tree(binary)
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse  # so there are no entities, nor outside files
    parser.StartElementHandler, parser.EndElementHandler = tree.start, tree.end
    parser.CharacterDataHandler = tree.text
    read = 0
    try:
        for piece in pieces:
            parser.Parse(piece if read else piece.lstrip(), False)
            read += len(piece)
            if read - tree.binary_length > LARGEST:
                raise Unanswered(Reason.TOO_LARGE)
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        # The manual's example of a state leaves `observaciones` open, after the code.
        if error.code != _MISMATCHED or tree.open[-1].tag != "observaciones":
            _refuse()
    except (ValueError, LookupError):  # bad base64, or an unknown encoding
        _refuse()
    return tree.root


def _refuse(*declaration: object) -> NoReturn:
    raise Unanswered(Reason.UNREADABLE) from None


class _Tree:
    def __init__(self, binary: IO[bytes] | None) -> None:
        self.root = Element("reply")
        self.open = [self.root]
        self.binary_length = 0
        self._decoding = Decoding(binary) if binary else None

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self.open) > DEEPEST:
            _refuse()
        self.open.append(SubElement(self.open[-1], name.rpartition(":")[2], attributes))

    def text(self, text: str) -> None:
        element = self.open[-1]
        if self._decoding and element.tag == BINARY:
            # A line break may have been two bytes, or a character reference of six.
            self.binary_length += len(text) + 6 * text.count("\n")
            self._decoding.feed(text)
        else:
            element.text = (element.text or "") + text

    def end(self, name: str) -> None:
        if self.open.pop().tag == BINARY and self._decoding:
            self._decoding.close()
