"""What a reply says, in whichever of its shapes it comes."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from exchange.archiva import codes
from exchange.archiva.service.failures import Reason, Unanswered
from exchange.archiva.service.parsing import parse

_CODE = re.compile(r"\d{1,3}", re.ASCII)
_WORDED_ERROR = re.compile(r"Error:? ?(\d{3})\b", re.ASCII | re.IGNORECASE)
_REFUSED_TOKEN = re.compile("FailedAuthentication|InvalidSecurity|FailedCheck")
_ERRORS = ("error", "errores", "errorArchive", "WSError")


class Answer(NamedTuple):
    code: str
    text: str  # the service's own words
    is_state: bool = False  # given as the state of a package, and not of the call


class Requirement(NamedTuple):
    """One of the additional metadata that an archive takes."""

    name: str
    obligatory: bool
    of_documents: bool
    pattern: str
    values: str


def answers_in(reply: Element, digest: str = "") -> list[Answer]:
    """The errors, or else the state; none if it gives neither. Raises Unanswered.

    A bare "OK" reads as 901: it says no more than that the package waits in the queue.
    """
    said = _text(reply, ".//retorno") or _text(reply, ".//info/text")
    if said.startswith("<"):  # a state as XML inside the text
        reply.append(parse([said.encode()]))
    if errors := list(_errors(reply)):
        return errors
    if (fault := reply.find(".//Fault")) is not None:
        return [_of_fault(fault)]
    if reply.find(".//codigoInformacion") is not None:
        if digest and _text(reply, ".//huellaDigital").lower() not in ("", digest):
            raise Unanswered(Reason.UNREADABLE, "huellaDigital")
        code = _code(_text(reply, ".//codigoInformacion"))
        return [Answer(code, _text(reply, ".//observaciones"), is_state=True)]
    if worded := _WORDED_ERROR.match(said):
        return [Answer(worded[1], said)]
    return [Answer(codes.QUEUED, said)] if re.match(r"OK\b", said) else []


def requirements_in(reply: Element) -> list[Requirement]:
    lists = reply.find(".//WSArchiveMetadata")
    if lists is None:
        raise Unanswered(Reason.UNREADABLE)
    return [
        Requirement(
            _text(one, "identificador"),
            group.tag == "obligatorio",
            kind.tag == "documento",
            _text(one, "expresionRegular"),
            _text(one, "esquemaValores"),
        )
        for group in lists
        for kind in group
        for one in kind.findall("metadato")
    ]


def _errors(reply: Element) -> Iterator[Answer]:
    """A `metadato` inside an error has a `codigo` too, which is its name."""
    for element in reply.iter():
        if element.tag in _ERRORS and (given := _text(element, "codigo")):
            said = _text(element, "descripcion")
            names = [_text(one, "codigo") for one in element.findall("metadato")]
            text = " ".join([said, *(name for name in names if name not in said)])
            if (code := _code(given)) != codes.ACCEPTED:
                yield Answer(code, text.strip())


def _of_fault(fault: Element) -> Answer:
    said = _text(fault, "faultstring") or _text(fault, "Reason/Text")
    if _REFUSED_TOKEN.search(_text(fault, "faultcode") or _text(fault, "Code/Subcode/Value")):
        return Answer(codes.CREDENTIALS, said)
    if (worded := _WORDED_ERROR.match(said)) and worded[1] != codes.ACCEPTED:
        return Answer(worded[1], said)
    raise Unanswered(Reason.FAULT, said)


def _code(text: str) -> str:
    if not _CODE.fullmatch(text):
        raise Unanswered(Reason.UNREADABLE)
    return text.zfill(3)


def _text(element: Element, path: str) -> str:
    return " ".join((element.findtext(path) or "").split())
