"""Waitress keeps a large request in a temporary file, and hangs up if there is no room for it.

Here the rest of the request is let pass, so that the browser is listening when it is told why.
"""

import logging
from contextlib import suppress
from typing import Any

from waitress.buffers import OverflowableBuffer
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser

from aida.errors import unavailable
from history.outages import disk_is_full

logger = logging.getLogger(__name__)


class _Spool(OverflowableBuffer):  # type: ignore[misc]
    failed = False

    def append(self, data: bytes) -> None:
        if not self.failed:
            try:
                super().append(data)
            except OSError as error:
                logger.error("A request could not be kept in a temporary file: %s", error)
                self.failed = True
                self.close()

    def close(self) -> None:
        with suppress(OSError):  # closing tries once more to write
            super().close()


class _Parser(HTTPRequestParser):  # type: ignore[misc]
    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        if self.body_rcv is not None:
            self.body_rcv.buf = _Spool(self.adj.inbuf_overflow)

    def received(self, data: bytes) -> int:
        consumed: int = super().received(data)
        if self.completed and self.body_rcv is not None and self.body_rcv.buf.failed:
            self.error = _NoRoom(self.path, self.headers.get("CONTENT_TYPE", ""))
        return consumed


class _NoRoom:
    def __init__(self, path: str, content_type: str) -> None:
        self.path, self.content_type = path, content_type

    def to_response(self, _ident: str) -> tuple[str, list[Any], bytes]:
        response = unavailable(disk_is_full(), self.path, self.content_type)
        status = f"{response.status_code} {response.reason_phrase}"
        return status, list(response.items()), response.content


class SpoolingChannel(HTTPChannel):  # type: ignore[misc]
    parser_class = _Parser
