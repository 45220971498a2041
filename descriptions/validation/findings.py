from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from django.core.exceptions import ValidationError

from descriptions.method import Element


class Severity(StrEnum):
    INFO = "info"
    WARNING = "warning"
    ERROR = "error"


class Finding(NamedTuple):
    """Something wrong with one element. The form refuses it; an import keeps `value` aside."""

    code: str
    element: Element | None
    message: str
    value: str = ""
    suggestions: tuple[str, ...] = ()
    severity: Severity = Severity.WARNING

    def __str__(self) -> str:
        return f"{self.element}: {self.message}" if self.element else self.message


class Invalid(ValidationError):
    """A card that cannot be saved as asked."""

    def __init__(self, findings: Sequence[Finding]) -> None:
        super().__init__([str(finding) for finding in findings])
        self.findings = list(findings)


def quoted(text: str) -> str:
    """A value as a message shows it: on one line, and short."""
    line = " ".join(text[:200].split())
    return line if len(line) <= 80 else f"{line[:79]}…"
