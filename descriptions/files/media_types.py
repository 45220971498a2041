"""The types of file that AIDA can name, and how each is shown."""

from enum import StrEnum
from typing import NamedTuple

UNKNOWN = "application/octet-stream"
PDF = "application/pdf"
XML = "application/xml"
ZIP = "application/zip"
CMS_DETACHED = "application/pkcs7-signature"
CMS_ENVELOPING = "application/pkcs7-mime"
OFFICE = "application/vnd.openxmlformats-officedocument."
OPEN_DOCUMENT = "application/vnd.oasis.opendocument."


class Showing(StrEnum):
    PAGES = "pages"  # AIDA draws it
    SOUND = "sound"
    VIDEO = "video"
    DOWNLOAD = "download"


class MediaType(NamedTuple):
    name: str
    extension: str  # in capitals, as 2.6.9 wants it; empty if it is not known
    showing: Showing


_EXTENSIONS = {
    Showing.PAGES: {
        PDF: "PDF",
        "image/jpeg": "JPG",
        "image/png": "PNG",
        "image/tiff": "TIFF",
        "image/jp2": "JP2",
        "image/gif": "GIF",
        "image/bmp": "BMP",
        "image/webp": "WEBP",
        "image/avif": "AVIF",
    },
    Showing.SOUND: {
        "audio/mpeg": "MP3",
        "audio/wav": "WAV",
        "audio/flac": "FLAC",
        "audio/ogg": "OGG",
        "audio/mp4": "M4A",
        "audio/aac": "AAC",
        "audio/aiff": "AIFF",
    },
    Showing.VIDEO: {
        "video/mp4": "MP4",
        "video/quicktime": "MOV",
        "video/webm": "WEBM",
        "video/x-matroska": "MKV",
        "video/ogg": "OGV",
        "video/mpeg": "MPG",
        "video/x-msvideo": "AVI",
        "video/x-ms-asf": "WMV",
    },
    Showing.DOWNLOAD: {
        OFFICE + "wordprocessingml.document": "DOCX",
        OFFICE + "spreadsheetml.sheet": "XLSX",
        OFFICE + "presentationml.presentation": "PPTX",
        OPEN_DOCUMENT + "text": "ODT",
        OPEN_DOCUMENT + "spreadsheet": "ODS",
        OPEN_DOCUMENT + "presentation": "ODP",
        OPEN_DOCUMENT + "graphics": "ODG",
        "application/msword": "DOC",
        "application/vnd.ms-excel": "XLS",
        "application/vnd.ms-powerpoint": "PPT",
        "application/rtf": "RTF",
        "application/epub+zip": "EPUB",
        "application/postscript": "PS",
        "application/mxf": "MXF",
        "application/gzip": "GZ",
        "application/x-7z-compressed": "7Z",
        "image/heic": "HEIC",
        "image/svg+xml": "SVG",
        "image/vnd.adobe.photoshop": "PSD",
        "image/vnd.dwg": "DWG",
        "text/html": "HTML",
        "text/plain": "TXT",
        XML: "XML",
        ZIP: "ZIP",
        CMS_DETACHED: "P7S",
        CMS_ENVELOPING: "P7M",
    },
}
DRAWN = tuple(_EXTENSIONS[Showing.PAGES])
KNOWN = {
    name: MediaType(name, extension, showing)
    for showing, extensions in _EXTENSIONS.items()
    for name, extension in extensions.items()
}


def media_type(name: str) -> MediaType:
    return KNOWN.get(name) or MediaType(name, "", Showing.DOWNLOAD)
