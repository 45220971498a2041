"""Which character encoding a text file is in, decided from all of its bytes."""

import codecs
import re
from collections import Counter
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TextIO

from django.utils.translation import gettext as _

from exchange import limits
from exchange.limits import UnreadableFile
from exchange.sheets.mojibake import WINDOWS_1252

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Excel writes as "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" in western Europe.
_CODE_PAGES = {"cp1252": "Windows-1252", "cp850": "MS-DOS 850", "mac_roman": "Mac Roman"}
_EXPECTED = frozenset("àáâãäçèéêëíîïñòóôõöùúûüœßÀÁÇÈÉÍÏÑÒÓÚÜ·ªº°«»¿¡€‘’“”–—…´\xa0")
_ASCII = bytes(range(128))
_FOREIGN_WORD = re.compile(rb"(?<![A-Za-z\xc0-\xff])[\xc0-\xff]{4,}")
_STRAY_BYTES = "aida-windows-1252"


def _read_as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return WINDOWS_1252[error.object[error.start]], error.start + 1


codecs.register_error(_STRAY_BYTES, _read_as_windows)


@dataclass(frozen=True)
class Encoding:
    codec: str
    notes: list[str] = field(default_factory=list)

    def open(self, path: Path) -> TextIO:
        errors = _STRAY_BYTES if self.codec in ("utf-8-sig", "cp1252") else "strict"
        return path.open(encoding=self.codec, errors=errors, newline="")


def wide_codec(start: bytes) -> str | None:
    """UTF-16 or UTF-32, by its mark or by the zero that accompanies each Latin letter."""
    for mark, codec in _MARKS:
        if start.startswith(mark):
            return codec
    start = start[:4096].rstrip(b"\0")
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 5 and min(even, odd) <= max(even, odd) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def detect_encoding(path: Path) -> Encoding:
    with path.open("rb") as file:
        start = file.read(limits.MEGABYTE)
    if codec := wide_codec(start):
        return Encoding(codec)
    sound, lost, strays = _survey(path)
    notes = []
    if lost:
        notes.append(
            _(
                "The file has letters that were lost before it was saved, and show as “�”. "
                "Export it again from its source, or correct them afterwards."
            )
        )
    if not strays:
        return Encoding("utf-8-sig", notes)
    if sound >= strays.total() or start.startswith(codecs.BOM_UTF8):
        notes.append(
            _("The file mixes UTF-8 and Windows-1252 text. Both were read; check the accents.")
        )
        return Encoding("utf-8-sig", notes)
    foreign = sum(map(len, _FOREIGN_WORD.findall(start)))
    if foreign > max(8, len(start.translate(None, _ASCII)) / 2):
        raise UnreadableFile(
            _("The file's character encoding is not known. Save it as “CSV UTF-8” or as XLSX.")
        )
    codec = _code_page(strays)
    if codec != "cp1252" or _unexpected(strays, codec) > strays.total() / 10:
        notes.append(
            _(
                "The file does not state its character encoding and was read as %(encoding)s. "
                "If the accents are wrong, save it as “CSV UTF-8”."
            )
            % {"encoding": _CODE_PAGES[codec]}
        )
    return Encoding(codec, notes)


def _survey(path: Path) -> tuple[int, bool, Counter[int]]:
    """Count sound UTF-8 beyond ASCII, look for U+FFFD, and count the bytes that are not UTF-8."""
    decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")
    sound, lost, strays = 0, False, Counter[int]()
    with path.open("rb") as file:
        blocks = iter(partial(file.read, limits.MEGABYTE), b"")
        for block in blocks:
            text = decoder.decode(block)
            if text.isascii():
                continue
            escaped = re.findall("[\udc80-\udcff]", text)
            strays.update(ord(each) - 0xDC00 for each in escaped)
            sound += len(text) - len(text.encode("ascii", "ignore")) - len(escaped)
            lost = lost or "\ufffd" in text
    strays.update(decoder.getstate()[0])
    return sound, lost, strays


def _unexpected(strays: Counter[int], codec: str) -> int:
    return sum(
        count
        for byte, count in strays.items()
        if bytes([byte]).decode(codec, "replace") not in _EXPECTED
    )


def _code_page(strays: Counter[int]) -> str:
    """Windows-1252, unless another code page makes much better sense of the bytes."""
    best = min(_CODE_PAGES, key=partial(_unexpected, strays))
    usual = _unexpected(strays, "cp1252")
    clearly = usual > strays.total() / 10 and _unexpected(strays, best) < usual / 3
    return best if clearly else "cp1252"
