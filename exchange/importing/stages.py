"""How an import tells how far it has come."""

from collections.abc import Callable
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

Progress = Callable[
    [int, int, Any], None
]  # done, total (0 if unknown), stage; it may raise to stop


class Stage(models.TextChoices):
    READING = "reading", _("Reading the file")
    CHECKING = "checking", _("Checking the rows")
    WRITING = "writing", _("Writing the cards")


def silently(done: int, total: int, stage: Any) -> None:
    """Progress that nobody watches."""
