"""The mail server and the provider, from the environment. Settings import it, so it uses none."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured

_MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465}
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
NEWCOMERS = ("wait", "reader", "refuse")


def mail_settings(environ: Mapping[str, str], site_url: str) -> dict[str, Any]:
    """The sender, and the arguments of Django's SMTP backend. Empty if no mail is sent."""
    if not (given := environ.get("AIDA_EMAIL_URL", "").strip()):
        return {}
    try:
        url = urlsplit(given)
        port = url.port or _MAIL_PORTS[url.scheme]
        if url.scheme not in _MAIL_PORTS or not url.hostname:
            raise ValueError
    except (KeyError, ValueError):
        raise ImproperlyConfigured(
            "AIDA_EMAIL_URL must look like smtp+tls://user:password@mail.example.org:587."
            " Use smtp+ssl:// for port 465, and smtp:// for a relay with no encryption."
        ) from None
    if "@" not in (sender := environ.get("AIDA_EMAIL_FROM", "").strip()):
        raise ImproperlyConfigured("AIDA_EMAIL_URL needs AIDA_EMAIL_FROM, the sender's address.")
    if not site_url:
        raise ImproperlyConfigured("AIDA_EMAIL_URL needs AIDA_URL, to which its links lead.")
    server = {
        "host": url.hostname,
        "port": port,
        "username": unquote(url.username or ""),
        "password": unquote(url.password or ""),
        "use_tls": url.scheme == "smtp+tls",
        "use_ssl": url.scheme == "smtp+ssl",
        "timeout": 30,
    }
    return {"sender": sender, "server": server}


def provider_settings(environ: Mapping[str, str], site_url: str) -> dict[str, str]:
    """Empty if there is no OpenID Connect provider."""
    names = ("issuer", "client_id", "client_secret", "name", "newcomers")
    given = {name: environ.get(f"AIDA_OIDC_{name.upper()}", "").strip() for name in names}
    if not any(given.values()):
        return {}
    if missing := [f"AIDA_OIDC_{name.upper()}" for name in names[:3] if not given[name]]:
        raise ImproperlyConfigured(f"OpenID Connect also needs {' and '.join(missing)}.")
    if not is_protected(given["issuer"]):
        raise ImproperlyConfigured("AIDA_OIDC_ISSUER must look like https://id.example.org/realm.")
    if not site_url:
        raise ImproperlyConfigured("OpenID Connect needs AIDA_URL, to which people come back.")
    if given["newcomers"] not in ("", *NEWCOMERS):
        raise ImproperlyConfigured("AIDA_OIDC_NEWCOMERS must be wait, reader or refuse.")
    defaults = {"name": urlsplit(given["issuer"]).hostname or "", "newcomers": NEWCOMERS[0]}
    return defaults | {name: value for name, value in given.items() if value}


def is_protected(address: str) -> bool:
    """Whether what is sent there cannot be read on the way."""
    try:
        url = urlsplit(address)
    except ValueError:
        return False
    if url.scheme == "http":
        return url.hostname in _LOOPBACK
    return url.scheme == "https" and bool(url.hostname)
