"""Tell what a file is from its content, whatever its name says."""

import re
from pathlib import Path

from django.utils.translation import gettext as _

from exchange import limits
from exchange.limits import UnreadableFile
from exchange.sheets.delimited import open_delimited
from exchange.sheets.encoding import detect_encoding, wide_codec
from exchange.sheets.ods import open_ods
from exchange.sheets.package import Package
from exchange.sheets.web_page import open_web_page
from exchange.sheets.workbook import Workbook
from exchange.sheets.xls import open_xls
from exchange.sheets.xlsx import open_xlsx, relationships

_XLS = (b"\xd0\xcf\x11\xe0", b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00")
_OTHER_FORMATS = {
    b"%PDF-": "PDF",
    b"{\\rtf": "RTF",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"\x1f\x8b": "gzip",
    b"Rar!\x1a": "RAR",
    b"7z\xbc\xaf": "7-Zip",
    b"SQLite format 3": "SQLite",
    b"\x00\x01\x00\x00Standard ": "Access",
    b"MIME-Version:": "MHTML",
}
_WEB_PAGE = re.compile(r"<(!doctype html|html|table|body|head|meta)[\s>]", re.IGNORECASE)
_XML = re.compile(r"<(\?xml|!DOCTYPE|!--|[\w:]+\s+xmlns|(\w+:)?ead[\s>])")
_XML_WITH_TABLES = re.compile(r"<(\w+:)?(Workbook|ead)[\s>]")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")


def open_workbook(path: Path | str, name: str | None = None) -> Workbook:
    """Open a spreadsheet. `name` is the file's name for the user, if `path` is a stored copy."""
    path = Path(path)
    limits.check_file(path)
    with path.open("rb") as file:
        start = file.read(8192)
    for mark, kind in _OTHER_FORMATS.items():
        if start.startswith(mark):
            raise _not_a_spreadsheet(kind)
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        workbook = _open_zip(Package(path))
    elif start.startswith(_XLS):
        workbook = open_xls(path)
    else:
        workbook = _open_text(path, Path(name or path).stem, start)
    if workbook is None:
        raise _not_a_spreadsheet("Microsoft Office")
    if not workbook.sheets:
        raise limits.damaged()
    return workbook


def _open_zip(package: Package) -> Workbook | None:
    if "encrypted-package" in package:
        raise limits.encrypted()
    if "content.xml" in package:
        if "mimetype" in package and b"spreadsheet" not in next(package.blocks("mimetype"), b""):
            raise _not_a_spreadsheet("OpenDocument")
        return open_ods(package)
    if "_rels/.rels" not in package:
        raise _not_a_spreadsheet("Numbers" if "Index/Document.iwa" in package else "ZIP")
    main = dict(relationships(package, "").values()).get("officeDocument", "")
    if main.endswith(".bin"):
        raise _not_a_spreadsheet("XLSB")
    return None if main.startswith(("word/", "ppt/")) else open_xlsx(package, main)


def _open_text(path: Path, name: str, start: bytes) -> Workbook:
    text = start.decode(wide_codec(start) or "utf-8", "replace").lstrip("\ufeff \t\r\n")
    if len(_CONTROLS.findall(text.rstrip("\0"))) > 2 + len(text) / 100:
        raise UnreadableFile(
            _("The file is neither text nor a spreadsheet. Save the inventory as XLSX or CSV.")
        )
    if text.startswith("<") and _WEB_PAGE.search(text) and not _XML_WITH_TABLES.search(text):
        return open_web_page(path, name, detect_encoding(path))
    if _XML.match(text):
        raise _not_a_spreadsheet("XML")
    return open_delimited(path, name, detect_encoding(path))


def _not_a_spreadsheet(kind: str) -> UnreadableFile:
    return UnreadableFile(
        _(
            "This %(kind)s file is not a spreadsheet that can be read. Save the inventory as "
            "XLSX, XLS, ODS or CSV."
        )
        % {"kind": kind}
    )
