"""The web server: waitress, on sockets that are ours before anything slow starts."""

import errno
import ipaddress
import socket
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from django.urls import reverse
from django.utils.translation import gettext as _
from waitress import create_server

from aida.spooling import SpoolingChannel

THREADS = 8
CONNECTIONS = 450  # a browser keeps up to six open; past the limit, newcomers wait in silence
LARGEST_REQUEST = (2 * 1024 + 16) * 1024**2  # a file of 2 GB, and the form around it
EVERY_ADDRESS = ("", "0.0.0.0", "::")


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    details = {"host": host, "port": port}
    if not 0 <= port <= 65535:
        raise CommandError(_("The port must be a number from 0 to 65535."))
    try:
        return socket.create_server((host, port), family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = _(
                "Port %(port)s of %(host)s is taken, perhaps by AIDA itself."
                " Stop what is using it, or choose another with --port."
            )
        else:
            message = _("Cannot listen on %(host)s, port %(port)s: %(cause)s.")
        raise CommandError(message % (details | {"cause": error.strerror})) from error


def is_loopback(listener: socket.socket) -> bool:
    return ipaddress.ip_address(listener.getsockname()[0]).is_loopback


def address(host: str, listener: socket.socket) -> str:
    """What to type in a browser."""
    name = "127.0.0.1" if host in EVERY_ADDRESS else _in_url(host)
    return settings.SITE_URL or f"http://{name}:{listener.getsockname()[1]}"


def web_server(host: str, listener: socket.socket) -> Any:
    settings.ALLOWED_HOSTS += [socket.gethostname() if host in EVERY_ADDRESS else _in_url(host)]
    settings.ALLOWED_HOSTS += [_in_url(listener.getsockname()[0])]
    reverse("home")  # loads every page now, so that a process that says it is ready is
    proxy = {
        "trusted_proxy": settings.TRUSTED_PROXY,
        "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto",
    }
    server = create_server(
        get_wsgi_application(),
        sockets=[listener],
        threads=THREADS,
        connection_limit=CONNECTIONS,
        asyncore_use_poll=True,
        ident="AIDA",
        max_request_body_size=LARGEST_REQUEST,
        **(proxy if settings.TRUSTED_PROXY else {}),
    )
    server.channel_class = SpoolingChannel
    return server


def _in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host
