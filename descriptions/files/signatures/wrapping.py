"""CMS comes as bytes, or as base64 with or without the lines of PEM around it."""

import binascii
import re

_PEM_LINE = re.compile(rb"-----(?:BEGIN|END) [A-Z0-9 #]{1,40}-----")
_SIGNED_DATA = re.compile(
    rb"\x30(?:[\x00-\x80]|[\x81-\x84].{1,4})\x06\x09\*\x86H\x86\xf7\r\x01\x07\x02", re.S
)
# The type of the content, which is data, and whether the content follows.
_CONTENT = re.compile(rb"\x06\x09\*\x86H\x86\xf7\r\x01\x07\x01(\xa0)?")
_NOT_BASE64 = bytes(set(range(256)) - set(b"+/0123456789") - {*range(65, 91), *range(97, 123)})


def as_binary(data: bytes) -> bytes:
    """It may be given just the start of a file."""
    if _SIGNED_DATA.match(data):
        return data
    letters = _PEM_LINE.sub(b"", data).translate(None, _NOT_BASE64)
    return binascii.a2b_base64(letters + b"A" * (-len(letters) % 4))


def is_cms(start: bytes) -> bool:
    return bool(_SIGNED_DATA.match(as_binary(start[:200])))


def holds_content(start: bytes) -> bool:
    found = _CONTENT.search(as_binary(start[:1000]))
    return not found or bool(found[1])
