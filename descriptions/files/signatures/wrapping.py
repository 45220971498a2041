"""CMS comes as bytes, or as base64 with or without the lines of PEM around it."""

import binascii
import re

_PEM_LINE = re.compile(rb"-----(?:BEGIN|END) [A-Z0-9 #]{1,40}-----")
_SIGNED_DATA = re.compile(
    rb"\x30(?:[\x00-\x80]|[\x81-\x84].{1,4})\x06\x09\*\x86H\x86\xf7\r\x01\x07\x02", re.S
)
_DATA = b"\x06\x09*\x86H\x86\xf7\r\x01\x07\x01"  # the type of the content
# That type alone in its sequence, whose length is given or, in BER, is left open.
_NO_CONTENT = (b"\x30\x0b" + _DATA, b"\x30\x80" + _DATA + b"\x00\x00")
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
    head = as_binary(start[:300])
    return not any(mark in head for mark in _NO_CONTENT)
