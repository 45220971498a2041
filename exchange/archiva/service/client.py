"""The four operations. Each makes one call; `exchange.archiva.sending` decides on repeating it."""

import ssl
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from email.message import Message
from tempfile import TemporaryFile
from typing import IO
from xml.etree.ElementTree import Element

import httpx
from django.core.exceptions import ValidationError
from django.views.decorators.debug import sensitive_variables

from exchange.archiva import codes
from exchange.archiva.configuration import Service
from exchange.archiva.service import mtom, requests
from exchange.archiva.service.failures import Reason, Unanswered
from exchange.archiva.service.parsing import LARGEST, parse
from exchange.archiva.service.replies import Answer, Requirement, answers_in, requirements_in
from exchange.exporting.characters import escaped, legible

LONGEST_TEXT = 1_000
MOST_ANSWERS = 50
SECONDS_FOR_A_QUESTION = 20  # at most, since a page or the worker waits meanwhile
_SHORTEST_NAME = 4  # a shorter one would be found inside ordinary words
Count = Callable[[int], object]


class Refused(ValidationError):
    def __init__(self, answers: list[Answer]) -> None:
        super().__init__([codes.explained(one.code, one.text) for one in answers])


class Client:
    """Every operation may raise Unanswered."""

    def __init__(self, service: Service) -> None:
        self.service = service
        self._brief = min(service.timeout, SECONDS_FOR_A_QUESTION)

    def send(
        self, archive: str, digest: str, package: IO[bytes], size: int, sent: Count = int
    ) -> list[Answer]:
        """enviarSip."""
        request = requests.sending(archive, digest, package, size, sent)
        with self._discreetly():
            reply = self._call(self.service.url, request, self.service.timeout)
            return self._answers(reply, digest) or self._unreadable(reply)

    def state(self, archive: str, digest: str) -> list[Answer]:
        """estadoEnvio."""
        request = requests.asking_state(archive, digest)
        with self._discreetly():
            reply = self._call(self.service.state_url, request, self._brief)
            return self._answers(reply, digest) or self._unreadable(reply)

    def fetch(
        self, archive: str, digest: str, file: IO[bytes], *, most: int, received: Count = int
    ) -> None:
        """consultarSIP. It writes nothing while the archive has not taken the package in."""
        request = requests.fetching(archive, digest)
        with self._discreetly():
            timeout = self.service.timeout
            self._require(self._call(self.service.url, request, timeout, file, most, received))

    def requirements(self, archive: str) -> list[Requirement]:
        """obtenerMetadatosArchivo."""
        with self._discreetly():
            reply = self._call(self.service.url, requests.asking_metadata(archive), self._brief)
            self._require(reply)
            return requirements_in(reply)

    def _answers(self, reply: Element, digest: str = "") -> list[Answer]:
        answers = answers_in(reply, digest)[:MOST_ANSWERS]
        return [one._replace(text=self._fit_to_keep(one.text)) for one in answers]

    def _require(self, reply: Element) -> None:
        if errors := [one for one in self._answers(reply) if one.code not in codes.NO_ERROR]:
            raise Refused(errors)

    def _unreadable(self, reply: Element) -> list[Answer]:
        raise Unanswered(Reason.UNREADABLE, reply.findtext(".//retorno") or "")

    @sensitive_variables()
    def _fit_to_keep(self, text: str) -> str:
        """A server may quote the request in its complaint."""
        text = " ".join(text.split())
        user, password = self.service.user, self.service.password
        for secret in [password, user] if len(user) >= _SHORTEST_NAME else [password]:
            for spelling in (escaped(secret), secret):
                text = text.replace(" ".join(spelling.split()) or "•••", "•••")
        return legible(text[:LONGEST_TEXT])

    @contextmanager
    def _discreetly(self) -> Iterator[None]:
        """No cause is chained: httpx's errors carry the request."""
        try:
            yield
        except Unanswered as failure:
            raise Unanswered(failure.reason, self._fit_to_keep(failure.detail)) from None
        except httpx.InvalidURL:
            raise Unanswered(Reason.UNREACHABLE) from None
        except httpx.HTTPError as error:
            raise Unanswered(_reason_of(error)) from None

    @sensitive_variables()
    def _call(
        self,
        url: str,
        request: requests.Request,
        seconds: float,
        binary: IO[bytes] | None = None,
        most: int = LARGEST,
        received: Count = int,
    ) -> Element:
        length, body = request.envelope(self.service)
        headers = {
            "Content-Type": "text/xml; charset=utf-8",
            "Content-Length": str(length),
            "SOAPAction": f'"{request.action}"',
            "Accept": "text/xml, multipart/related",
            "Accept-Encoding": "identity",
        }
        with (
            self._connection(url, seconds) as http,
            http.stream("POST", url, content=body, headers=headers) as response,
        ):
            pieces = _bounded(response, most, seconds, received)
            return _reply(response, pieces, binary)

    def _connection(self, url: str, seconds: float) -> httpx.Client:
        """A proxy would read a plain request, so only https looks for one in the environment."""
        secure = url.startswith("https:")
        timeout = httpx.Timeout(seconds, connect=self.service.connect_timeout)
        try:
            trust = secure or ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)  # loads no authorities
            return httpx.Client(
                timeout=timeout, follow_redirects=False, trust_env=secure, verify=trust
            )
        except OSError:
            raise Unanswered(Reason.UNTRUSTED, "SSL_CERT_FILE") from None


def _bounded(
    response: httpx.Response, most: int, seconds: float, received: Count
) -> Iterator[bytes]:
    """The time-out holds for each megabyte, so that a trickle ends too."""
    size, deadline = 0, time.monotonic() + seconds
    for piece in response.iter_raw():
        if size // LARGEST < (size := size + len(piece)) // LARGEST:
            deadline = time.monotonic() + seconds
        if size > most:
            raise Unanswered(Reason.TOO_LARGE)
        if time.monotonic() > deadline:
            raise Unanswered(Reason.TIMEOUT)
        received(size)
        yield piece


def _reply(response: httpx.Response, pieces: Iterator[bytes], binary: IO[bytes] | None) -> Element:
    status = f"HTTP {response.status_code}"
    if response.is_redirect:
        raise Unanswered(Reason.REDIRECT, status)
    if response.status_code == httpx.codes.UNAUTHORIZED:
        return parse([f"<retorno>Error {codes.CREDENTIALS}: {status}</retorno>".encode()])
    trouble = Reason.FAULT if response.is_server_error else Reason.UNREADABLE
    content_type = Message()
    content_type["Content-Type"] = response.headers.get("Content-Type", "")
    try:
        if content_type.get_content_maintype() != "multipart":
            reply = parse(pieces, binary)
        else:
            with TemporaryFile() as body:
                body.writelines(pieces)
                reply = mtom.unpack(body, content_type, binary)
    except Unanswered:
        if response.is_success:
            raise
        raise Unanswered(trouble, status) from None
    if reply.find("Envelope") is None and reply.find("info") is None:
        raise Unanswered(trouble, status)
    return reply


def _reason_of(error: httpx.HTTPError) -> Reason:
    if isinstance(error, httpx.ConnectError | httpx.ConnectTimeout | httpx.ProxyError):
        return Reason.UNTRUSTED if "CERTIFICATE_VERIFY" in str(error) else Reason.UNREACHABLE
    return Reason.TIMEOUT if isinstance(error, httpx.TimeoutException) else Reason.BROKEN
