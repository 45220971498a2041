"""The formats that can be exported. To add one, write its writer and list it here."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import BinaryIO, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exchange.exporting.card_list import write_json
from exchange.exporting.finding_aid.as_html import write_html
from exchange.exporting.finding_aid.as_pdf import write_pdf
from exchange.exporting.finding_aid.as_xml import write_xml
from exchange.exporting.norms import ISADG, NODAC, Norm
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


def _finding_aid(norm: Norm) -> ExportFormat:
    html = Form("html", "text/html; charset=utf-8", partial(write_html, norm))
    xml = Form("xml", "application/xml", partial(write_xml, norm))
    pdf = Form("pdf", "application/pdf", partial(write_pdf, norm))
    return ExportFormat(norm.key, (html, xml, pdf))


FORMATS = {
    format.name: format
    for format in (
        ExportFormat(
            "json", (Form("json", "application/json", write_json),), takes_everything=True
        ),
        _finding_aid(ISADG),
        _finding_aid(NODAC),
    )
}


def find_format(name: str) -> ExportFormat:
    if format := FORMATS.get(name.lower()):
        return format
    message = _("“%(name)s” is not an export format. Choose one of: %(formats)s.")
    raise ValidationError(message % {"name": name, "formats": ", ".join(FORMATS)})
