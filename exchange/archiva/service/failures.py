"""The ways in which a call can end without an answer that means anything."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _


class Reason(models.TextChoices):
    """Transfers store these values."""

    UNREACHABLE = (
        "unreachable",
        _("@rchivA could not be reached. Check the network and AIDA_ARCHIVA_URL, and try again."),
    )
    UNTRUSTED = (
        "untrusted",
        _(
            "The certificate of @rchivA's server is not trusted, so nothing was sent."
            " If a private authority issued it, name that authority's file in SSL_CERT_FILE."
        ),
    )
    TIMEOUT = (
        "timeout",
        _("@rchivA did not answer in time. Try again later, or raise AIDA_ARCHIVA_TIMEOUT."),
    )
    BROKEN = "broken", _("The connection to @rchivA broke before its answer. Try again later.")
    REDIRECT = (
        "redirect",
        _("The server pointed to another address, which AIDA never follows. Check the address."),
    )
    FAULT = "fault", _("@rchivA's server reported a fault of its own. Try again later.")
    UNREADABLE = (
        "unreadable",
        _("The answer is not one that AIDA can read. Check that the address is @rchivA's."),
    )
    TOO_LARGE = "too-large", _("The answer is larger than AIDA takes, and was dropped.")
    MOVED = (
        "moved",
        _("It was sent to another address than AIDA now has for @rchivA, so it cannot be asked."),
    )


class Unanswered(ValidationError):
    def __init__(self, reason: Reason, detail: str = "") -> None:
        self.reason, self.detail = reason, detail
        super().__init__(f"{reason.label} ({detail})" if detail else str(reason.label))

    @property
    def may_have_arrived(self) -> bool:
        return self.reason not in (Reason.UNREACHABLE, Reason.UNTRUSTED, Reason.REDIRECT)

    @property
    def may_pass(self) -> bool:
        """Whether trying again, with nothing changed, may go better."""
        return self.reason in (Reason.UNREACHABLE, Reason.TIMEOUT, Reason.BROKEN, Reason.FAULT)
