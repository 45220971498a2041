"""The characters of an XML file, whatever encoding it has or claims to have."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path

from django.utils.translation import gettext as _

from exchange.limits import UnreadableFile
from exchange.sheets.encoding import Encoding, detect_encoding, wide_codec

_BLOCK = 256 * 1024
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)""")
_EAD = re.compile(r"<(?:[\w.-]+:)?ead[\s>]", re.IGNORECASE)
# Files that claim one of these are so often in another of them that the bytes must decide.
_OFTEN_FALSE = ("utf-8", "utf-16", "utf-16-le", "utf-16-be", "iso8859-1", "cp1252", "ascii")
# Word processors leave these in text, and XML forbids them.
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def is_ead(path: Path | str) -> bool:
    """Whether the file is XML with an `ead` element, alone or in a wrapper such as OAI-PMH's."""
    try:
        with Path(path).open("rb") as file:
            start = file.read(_BLOCK)
    except OSError:
        return False
    text = start.decode(wide_codec(start) or "utf-8", "replace").lstrip("\ufeff \t\r\n")
    return text.startswith("<") and bool(_EAD.search(text))


def encoding_of(path: Path) -> Encoding:
    with path.open("rb") as file:
        declared = _DECLARED.match(file.read(1024))
    if not declared:
        return detect_encoding(path)
    name = declared[1].decode()
    try:
        b"<".decode(name, "replace")
    except (LookupError, UnicodeError):
        if name.lower() in ("ansi", "unicode"):
            return detect_encoding(path)
        raise _wrong_encoding(name) from None
    codec = codecs.lookup(name).name
    return detect_encoding(path) if codec in _OFTEN_FALSE else Encoding(codec)


def blocks(path: Path, encoding: Encoding) -> Iterator[str]:
    """The text of the file, with its lines where they were."""
    try:
        with encoding.open(path) as file:
            block = file.read(_BLOCK).lstrip("\ufeff")
            # XML allows nothing before its declaration, so blank lines go after it.
            block = re.sub(r"\A(\s+)(<\?xml[^>]*>)", r"\2\1", block)
            while block:
                yield _CONTROLS.sub(" ", block)
                block = file.read(_BLOCK)
    except UnicodeError as error:
        raise _wrong_encoding(encoding.codec) from error


def _wrong_encoding(name: str) -> UnreadableFile:
    return UnreadableFile(
        _("The file cannot be read as %(encoding)s text. Export it again as UTF-8.")
        % {"encoding": name}
    )
