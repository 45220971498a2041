"""Users' text, made fit for a page or an XML file."""

import re

_BREAK = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_UNFIT = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_CONTROL_PICTURES = 0x2400


def legible(text: str) -> str:
    """One kind of line break, and a visible sign such as ␁ for each control character."""
    return text if text.isprintable() else _UNFIT.sub(_sign, _BREAK.sub("\n", text))


def escaped(text: str) -> str:
    """For the content of an HTML or XML element."""
    return legible(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def quoted(text: str) -> str:
    """For an attribute, quotes included."""
    text = escaped(text).replace('"', "&quot;").replace("\n", "&#10;").replace("\t", "&#9;")
    return f'"{text}"'


def _sign(control: re.Match[str]) -> str:
    code = ord(control[0])
    return chr(_CONTROL_PICTURES + code) if code < ord(" ") else "\ufffd"
