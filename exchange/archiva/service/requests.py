"""The SOAP requests. Only that of enviarSip is published; the others follow its pattern."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import IO

from django.views.decorators.debug import sensitive_variables

from exchange.archiva.configuration import Service
from exchange.archiva.encoding import PIECE, base64_length, in_base64
from exchange.exporting.characters import escaped

_WEB = "https://es.gob.archive/Archive/XSD/v1.0/WebService"
_WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss"


@dataclass(frozen=True)
class Request:
    """A body in three pieces, so that a package is never held in memory."""

    action: str
    before: str
    after: str = ""
    package: IO[bytes] | None = None
    size: int = 0
    sent: Callable[[int], object] = field(default=int)  # hears how many bytes have left

    @sensitive_variables()
    def envelope(self, service: Service) -> tuple[int, Iterator[bytes]]:
        """Its length, and its bytes."""
        head = (_opening(service) + self.before).encode()
        tail = f"{self.after}</soap:Body></soap:Envelope>".encode()
        return len(head) + base64_length(self.size) + len(tail), self._pieces(head, tail)

    @sensitive_variables()
    def _pieces(self, head: bytes, tail: bytes) -> Iterator[bytes]:
        yield head
        done = 0
        for piece in (
            in_base64(iter(partial(self.package.read, PIECE), b"")) if self.package else ()
        ):
            yield piece
            done += len(piece) // 4 * 3
            self.sent(min(done, self.size))
        yield tail


def sending(
    archive: str, digest: str, package: IO[bytes], size: int, sent: Callable[[int], object]
) -> Request:
    before = f"<web:enviarSip><web:sipRequest>{_destination(archive)}<sip:sip><sip:valorBinario>"
    after = (
        f"</sip:valorBinario><sip:mime>application/zip</sip:mime>{_digest(digest)}"
        "<sip:algoritmoHuella>MD5</sip:algoritmoHuella></sip:sip></web:sipRequest></web:enviarSip>"
    )
    return Request("urn:es:gob:archive:enviarSIP", before, after, package, size, sent)


def asking_state(archive: str, digest: str) -> Request:
    body = f"<web:estadoEnvio>{_destination(archive)}{_digest(digest)}</web:estadoEnvio>"
    return Request("urn:es:gob:archive:estadoEnvio", body)


def fetching(archive: str, digest: str) -> Request:
    which = f"<web:sipRequest>{_destination(archive)}{_digest(digest)}</web:sipRequest>"
    return Request(
        "urn:es:gob:archive:consultaSIP", f"<web:consultarSIP>{which}</web:consultarSIP>"
    )


def asking_metadata(archive: str) -> Request:
    which = f"<web:identificadorArchivo>{escaped(archive)}</web:identificadorArchivo>"
    body = f"<web:obtenerMetadatosArchivo>{which}</web:obtenerMetadatosArchivo>"
    return Request("urn:es:gob:archive:enviarSIP", body)  # as the manual has it


def _destination(archive: str) -> str:
    return f"<sip:identificadorArchivoDestino>{escaped(archive)}</sip:identificadorArchivoDestino>"


def _digest(digest: str) -> str:
    return f"<sip:huellaDigital>{escaped(digest)}</sip:huellaDigital>"


@sensitive_variables()
def _opening(service: Service) -> str:
    return (
        '<?xml version="1.0" encoding="UTF-8"?>'
        '<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"'
        f' xmlns:web="{_WEB}" xmlns:sip="{_WEB}/types/SIP"><soap:Header>'
        f'<wsse:Security soap:mustUnderstand="1" xmlns:wsse="{_WSS}-wssecurity-secext-1.0.xsd">'
        f"<wsse:UsernameToken><wsse:Username>{escaped(service.user)}</wsse:Username>"
        f'<wsse:Password Type="{_WSS}-username-token-profile-1.0#PasswordText">'
        f"{escaped(service.password)}</wsse:Password>"
        "</wsse:UsernameToken></wsse:Security></soap:Header><soap:Body>"
    )
