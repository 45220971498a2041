"""Writing a package's zip from start to end, under names that any system takes."""

import re
import unicodedata
import zlib
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.utils import timezone

from descriptions.description import Description

AS_IT_IS, QUICKLY, TIGHTLY = 0, 1, 6  # levels of compression; QUICKLY is for base64
_READABLE_FILE = 0o100644 << 16
_LONGEST_STEM, _LONGEST_SUFFIX = 100, 16


def open_member(archive: ZipFile, name: str, level: int) -> IO[bytes]:
    """Always deflated: Java's ZipInputStream refuses a stored member whose size comes after it."""
    member = ZipInfo(name, timezone.localtime().timetuple()[:6])
    member.external_attr, member.compress_type = _READABLE_FILE, ZIP_DEFLATED
    member._compresslevel = level  # type: ignore[attr-defined]  # public only from Python 3.13
    file = archive.open(member, "w")
    if level == QUICKLY:  # base64 has no repeats to look for; zipfile takes no strategy
        quick = zlib.compressobj(level, wbits=-zlib.MAX_WBITS, strategy=zlib.Z_HUFFMAN_ONLY)
        file._compressor = quick  # type: ignore[attr-defined]
    return file


def safe_name(name: str) -> str:
    """In ASCII and without spaces, so that it is the same as a path and as a URL."""
    letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    stem, dot, suffix = re.sub(r"[^A-Za-z0-9._-]+", "_", "".join(letters)).rpartition(".")
    if not stem or not 0 < len(suffix) <= _LONGEST_SUFFIX:
        stem, dot, suffix = stem + dot + suffix, "", ""
    return (re.sub(r"\.+", ".", stem)[:_LONGEST_STEM].strip(".") or "_") + dot + suffix


def package_name(number: int, one: Description) -> str:
    """For one of several packages in a zip."""
    code = one.reference_code.removeprefix(one.centre.code).strip("/").replace("/", "-")
    return safe_name(f"{number:04}-{code}.zip")
