"""An entry as a file lists it, before it is compared with the chart."""

from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classification.models import Entry
from descriptions.method import Element
from descriptions.validation.findings import Finding, Severity, quoted

MOST_ENTRIES = 100_000
SUBDIVISION = "subdivision"  # what a line has for a level when it is one


@dataclass(eq=False, slots=True)
class Line:
    sheet: str
    row: int
    code: str = ""
    name: str = ""
    level: str = ""
    parent: "Line | None" = None
    placed: bool = False  # the file says where it goes, if only at the top
    cites: str | None = None  # its parent, as a cell names it; None with no such column
    id: str = ""  # what other rows cite it by, if not its code
    number: str = ""  # the numeric cell that its code was restored from
    indent: int | None = None
    withheld: bool = False
    entry: Entry | None = None
    skipped: bool = False
    findings: list[Finding] = field(default_factory=list)

    def warn(self, code: str, element: Element | None, message: str, value: str = "") -> None:
        self.findings.append(Finding(code, element, _filled(message, value), value))

    def skip(self, code: str, element: Element | None, message: str, value: str = "") -> None:
        self.warn(code, element, message, value)
        self.skipped = True

    def fail(self, code: str, element: Element | None, message: str, value: str = "") -> None:
        self.findings.append(
            Finding(code, element, _filled(message, value), value, severity=Severity.ERROR)
        )
        self.skipped = True


def _filled(message: str, value: str) -> str:
    return message.replace("%(value)s", quoted(value))


def check_count(count: int) -> None:
    if count > MOST_ENTRIES:
        raise ValidationError(
            _("A chart has at most %(count)d entries. Check that this file is not an inventory.")
            % {"count": MOST_ENTRIES}
        )
