"""The formats that can be exported. To add one, write its writer and list it here."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import BinaryIO, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exchange.exporting.card_list import write_json
from exchange.exporting.scope import Scope
from exchange.exporting.snapshot import snapshot


class Form(NamedTuple):
    """One kind of file that a format comes in."""

    suffix: str
    media_type: str
    writer: Callable[[Scope, BinaryIO], int]

    def write(self, scope: Scope, file: BinaryIO) -> int:
        """Returns the number of cards written."""
        with snapshot():
            return self.writer(scope, file)


@dataclass(frozen=True)
class ExportFormat:
    name: str
    forms: tuple[Form, ...]  # the usual one first
    takes_everything: bool = False  # or else it needs a fonds, an entry or a card

    def form(self, suffix: str) -> Form | None:
        return next((form for form in self.forms if form.suffix == suffix.lower()), None)


FORMATS = {
    format.name: format
    for format in (ExportFormat("json", (Form("json", "application/json", write_json),), True),)
}


def find_format(name: str) -> ExportFormat:
    if format := FORMATS.get(name.lower()):
        return format
    message = _("“%(name)s” is not an export format. Choose one of: %(formats)s.")
    raise ValidationError(message % {"name": name, "formats": ", ".join(FORMATS)})
