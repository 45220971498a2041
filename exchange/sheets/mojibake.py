"""Repair of UTF-8 that was once read as Windows-1252, so that `Sèrie` became `SÃ¨rie`."""

import re

# Windows passes the five bytes that its code page leaves undefined through as controls.
WINDOWS_1252 = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))

_BYTE = {chr(byte): byte for byte in range(128, 256)} | {
    character: byte for byte, character in enumerate(WINDOWS_1252)
}
_TAIL = "[{}]".format("".join(each for each, byte in _BYTE.items() if 0x80 <= byte < 0xC0))
# Only Latin letters and punctuation: other sequences occur in sound text, as in «ACCIÓ».
_GARBLED = re.compile(f"(?:[\xc2-\xc5]{_TAIL}|\xe2[\x80\u20ac\x82\u201a\x84\u201e]{_TAIL}|ï»¿)+")
_CAPITALS_THEN_PUNCTUATION = re.compile(r"(?<=[A-ZÇ]{2})[ÃÄÅ][»”…](?!\w)")
_ROUNDS = 3


def repair(text: str) -> str:
    """Give back the letters that were garbled, once or several times over."""
    for _round in range(_ROUNDS):
        repaired = _GARBLED.sub(_decode, text)
        if repaired == text:
            break
        text = repaired
    return text


def _decode(garbled: re.Match[str]) -> str:
    if _CAPITALS_THEN_PUNCTUATION.match(garbled.string, garbled.start()):
        return garbled[0]
    return bytes(_BYTE[character] for character in garbled[0]).decode()
