"""Where the service is, and who AIDA is to it.

It is read from the environment at each use and never put in Django's settings, which error pages
and `diffsettings` print.
"""

import ipaddress
import os
from contextlib import suppress
from dataclasses import dataclass, field
from urllib.parse import SplitResult, urlsplit

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_variables

URL, STATE_URL = "AIDA_ARCHIVA_URL", "AIDA_ARCHIVA_STATE_URL"
USER, PASSWORD = "AIDA_ARCHIVA_USER", "AIDA_ARCHIVA_PASSWORD"
TIMEOUT, CONNECT_TIMEOUT = "AIDA_ARCHIVA_TIMEOUT", "AIDA_ARCHIVA_CONNECT_TIMEOUT"
LONGEST_TIMEOUT = 3_600


@dataclass(frozen=True)
class Service:
    url: str = field(repr=False)
    state_url: str = field(repr=False)  # estadoEnvio is a service of its own
    user: str = field(repr=False)
    password: str = field(repr=False)
    timeout: float
    connect_timeout: float

    @property
    def endpoint(self) -> str:
        """What may be stored and shown. It tells the trial service from the real one."""
        return self.url.partition("?")[0]


def is_configured() -> bool:
    """The demo's fiction is never sent, whatever the real archive's settings are."""
    return bool(os.environ.get(URL, "").strip()) and not settings.DEMO


@sensitive_variables()
def read_service() -> Service:
    """Raises ValidationError, naming the setting to mend and never its value."""
    if not is_configured():
        message = _("AIDA is not connected to @rchivA. An administrator must set %(setting)s.")
        raise ValidationError(message % {"setting": URL})
    return Service(
        _address(URL),
        _address(STATE_URL if os.environ.get(STATE_URL, "").strip() else URL),
        _credential(USER),
        _credential(PASSWORD),
        _seconds(TIMEOUT, 120),
        _seconds(CONNECT_TIMEOUT, 10),
    )


def current_endpoint() -> str:
    """Empty while no service can be used."""
    with suppress(ValidationError):
        return read_service().endpoint
    return ""


@sensitive_variables()
def _address(setting: str) -> str:
    url = _parsed(os.environ[setting].strip())
    if not url:
        message = _("%(setting)s must be a whole address, starting with https://.")
    elif "@" in url.netloc:
        message = _("%(setting)s must not hold a user or a password. They have their own settings.")
    elif url.scheme == "http" and not _is_loopback(url.hostname or ""):
        message = _(
            "%(setting)s must start with https://, since the password travels in each request."
            " Plain http is only for this same computer."
        )
    else:
        return url._replace(query="" if url.query.lower() == "wsdl" else url.query).geturl()
    raise ValidationError(message % {"setting": setting})


def _parsed(text: str) -> SplitResult | None:
    with suppress(ValueError):  # such as a port that is no number
        url = urlsplit(text)._replace(fragment="")
        if url.scheme in ("http", "https") and url.hostname and url.port != 0:
            return url if text.isprintable() and " " not in text and "\\" not in text else None
    return None


def _is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return host == "localhost"


@sensitive_variables()
def _credential(setting: str) -> str:
    value = os.environ.get(setting, "")
    if not value or not value.isprintable():
        message = _("Set %(setting)s to what @rchivA's administrators gave you, on one line.")
        raise ValidationError(message % {"setting": setting})
    return value


def _seconds(setting: str, usual: float) -> float:
    with suppress(ValueError):
        if 0 < (seconds := float(os.environ.get(setting) or usual)) <= LONGEST_TIMEOUT:
            return seconds
    message = _("%(setting)s must be a number of seconds, at most %(most)d.")
    raise ValidationError(message % {"setting": setting, "most": LONGEST_TIMEOUT})
