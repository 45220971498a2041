"""Finding a file's type from its content. Its name is never asked."""

import codecs
import re
import struct
import zipfile
from contextlib import suppress
from typing import IO

from descriptions.files import media_types as types
from descriptions.files.signatures.wrapping import holds_content, is_cms

_START = 8_192
_LARGEST_DIRECTORY = 2 * 1024**2  # of a zip that may be a document; zipfile reads it whole
_MARKS = {
    rb"\xff\xd8\xff": "image/jpeg",
    rb"\x89PNG\r\n\x1a\n": "image/png",
    rb"II[*+]\x00|MM\x00[*+]": "image/tiff",
    rb"\x00\x00\x00\x0cjP  \r\n\x87\n|\xff\x4f\xff\x51": "image/jp2",
    rb"GIF8[79]a": "image/gif",
    rb"BM.{12}[\x0c\x28\x34\x38\x40\x6c\x7c]\x00{3}": "image/bmp",
    rb"RIFF.{4}WEBP": "image/webp",
    rb"8BPS\x00": "image/vnd.adobe.photoshop",
    rb"AC10\d\d\x00": "image/vnd.dwg",
    rb".{4}ftypavi[fs]": "image/avif",
    rb".{4}ftyp(?:hei[cx]|mif1)": "image/heic",
    rb".{4}ftypM4[AB] ": "audio/mp4",
    rb".{4}ftypqt  |\x00.{3}(?:moov|mdat|wide)": "video/quicktime",
    rb"\x00.{3}ftyp": "video/mp4",
    rb"(?:RIFF|RF64|BW64).{4}WAVE": "audio/wav",
    rb"RIFF.{4}AVI ": "video/x-msvideo",
    rb"FORM.{4}AIF[FC]": "audio/aiff",
    rb"fLaC": "audio/flac",
    rb"OggS\x00.{0,400}\x80theora": "video/ogg",
    rb"OggS\x00": "audio/ogg",
    rb"\x1aE\xdf\xa3.{0,60}webm": "video/webm",
    rb"\x1aE\xdf\xa3": "video/x-matroska",
    rb"\x00\x00\x01[\xb3\xba]": "video/mpeg",
    rb"0&\xb2u\x8ef\xcf\x11": "video/x-ms-asf",
    rb"\x06\x0e\+4\x02\x05\x01\x01": "application/mxf",
    rb"ID3[\x02-\x04]\x00|\xff[\xe2\xe3\xf2\xf3\xfa\xfb][\x10-\xef]": "audio/mpeg",
    rb"\xff[\xf1\xf9]": "audio/aac",
    rb"\{\\rtf": "application/rtf",
    rb"%!PS": "application/postscript",
    rb"\x1f\x8b\x08": "application/gzip",
    rb"7z\xbc\xaf'\x1c": "application/x-7z-compressed",
}
_OFFICE_PARTS = {
    "word/": "wordprocessingml.document",
    "xl/": "spreadsheetml.sheet",
    "ppt/": "presentationml.presentation",
}
_OLD_OFFICE_STREAMS = {
    "WordDocument": "application/msword",
    "Workbook": "application/vnd.ms-excel",
    "Book": "application/vnd.ms-excel",
    "PowerPoint Document": "application/vnd.ms-powerpoint",
}
_PROLOGUE = re.compile(
    r"(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\])?\s*>)*+", re.S | re.I
)
_ROOT = re.compile(r"<(?:[\w.-]+:)?([^\W\d][\w.-]*)[\s/>]")
_HTML_ROOTS = {"html", "head", "body", "script", "iframe", "div", "p", "h1", "table", "meta", "img"}
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def type_of(file: IO[bytes]) -> str:
    file.seek(0)
    start = file.read(_START)
    if is_cms(start):
        return types.CMS_ENVELOPING if holds_content(start) else types.CMS_DETACHED
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zipped(file)
    if start.startswith(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"):
        return _old_office(file, start)
    for mark, name in _MARKS.items():
        if re.match(mark, start, re.DOTALL):
            return name
    # Readers allow anything before it, such as the headers of a download.
    if re.search(rb"(?:^|[\n\r\x00\xbf])\s{0,9}%PDF-\d", start[:1024]):
        return types.PDF
    return _written(start) or _rare(start)


def _zipped(file: IO[bytes]) -> str:
    """OpenDocument and EPUB say what they are; Office files are known by their folders."""
    file.seek(max(file.seek(0, 2) - 66_000, 0))
    _, found, end = file.read().rpartition(b"PK\x05\x06")
    if not found or int.from_bytes(end[8:12], "little") > _LARGEST_DIRECTORY:
        return types.ZIP
    try:
        with zipfile.ZipFile(file) as package:
            names = package.namelist()
            if "mimetype" in names:
                with package.open("mimetype") as member:
                    said = member.read(100).decode().strip()
                if said.startswith(types.OPEN_DOCUMENT) or said.endswith("+zip"):
                    return said if said in types.KNOWN else types.ZIP
    except Exception:  # a damaged zip raises errors of many families
        return types.ZIP
    for folder, kind in _OFFICE_PARTS.items():
        if "[Content_Types].xml" in names and any(name.startswith(folder) for name in names):
            return types.OFFICE + kind
    return types.ZIP


def _old_office(file: IO[bytes], start: bytes) -> str:
    """A compound file is known by the streams at the start of its directory."""
    shift, first = struct.unpack_from("<H16xI", start.ljust(52), 30)
    if shift in (9, 12):
        file.seek((first + 1) << shift)
        directory = file.read(_START)
        for offset in range(0, len(directory), 128):
            stream = directory[offset : offset + 64].decode("utf-16-le", "replace")
            if name := _OLD_OFFICE_STREAMS.get(stream.partition("\x00")[0]):
                return name
    return types.UNKNOWN


def _rare(start: bytes) -> str:
    """A mark shorter than four bytes fits too much by chance."""
    import puremagic  # it reads its whole table

    with suppress(puremagic.PureError, ValueError):
        for found in puremagic.magic_string(start):
            is_sure = found.offset >= 0 and len(found.byte_match.strip(b"\0")) >= 4
            if is_sure and found.mime_type and found.mime_type not in types.KNOWN:
                return str(found.mime_type)[:100]
    return types.UNKNOWN


def _written(start: bytes) -> str:
    wide = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = start.decode("utf-16" if wide else "utf-8-sig", "replace")
    if not text or _CONTROLS.search(text):
        return ""
    prologue = _PROLOGUE.match(text)
    root = _ROOT.match(text, prologue.end() if prologue else 0)
    tag = root[1].lower() if root else ""
    declared = text.lstrip().lower()
    if tag == "svg":
        return "image/svg+xml"
    if tag == "html" or declared.startswith("<!doctype html"):
        return "text/html"
    if declared.startswith("<?xml"):
        return types.XML
    if tag in _HTML_ROOTS:
        return "text/html"
    return types.XML if tag else "text/plain"
