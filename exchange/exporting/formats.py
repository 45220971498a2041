"""The formats that can be exported. To add one, write its writer and list it here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import BinaryIO, NamedTuple

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from exchange.archiva.entrance import check_archiva, write_archiva
from exchange.archiva.wrappers import Wrapper
from exchange.exporting.bcnroc.package import write_bcnroc
from exchange.exporting.card_list import write_json
from exchange.exporting.collector import collecting_seldom
from exchange.exporting.ead.dialects import EAD_3, EAD_2002
from exchange.exporting.ead.document import write_ead
from exchange.exporting.finding_aid.as_html import write_html
from exchange.exporting.finding_aid.as_pdf import write_pdf
from exchange.exporting.finding_aid.as_xml import write_xml
from exchange.exporting.norms import ISADG, NODAC, Norm
from exchange.exporting.paper.cards import write_cards
from exchange.exporting.paper.inventory import write_inventory
from exchange.exporting.paper.labels import SHEETS, write_labels
from exchange.exporting.scope import Scope
from exchange.exporting.snapshot import snapshot
from exchange.exporting.spreadsheet.as_csv import write_csv
from exchange.exporting.spreadsheet.as_xlsx import write_xlsx
from exchange.iarxiu.checking import check_packages, check_vocabulary
from exchange.iarxiu.writing import write_vocabulary, write_zip
from exchange.transfers.readiness import Readiness

PDF, XML = "application/pdf", "application/xml"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class Purpose(models.TextChoices):
    """The export page lists the formats under these."""

    PAPER = "paper", _("To read or print")
    WORK = "work", _("To work with the data")
    SYSTEMS = "systems", _("For other systems")
    TRANSFER = "transfer", _("To transfer to a digital archive")


class Form(NamedTuple):
    """One kind of file that a format comes in."""

    suffix: str
    media_type: str
    writer: Callable[..., int]  # (Scope, BinaryIO, **options), returning the cards written
    check: Callable[..., Readiness] | None = None  # (Scope, **options), for a transfer

    def write(self, scope: Scope, file: BinaryIO, **options: str) -> int:
        """Raises NotReady, before it writes anything, if the check finds a lack."""
        with snapshot(), collecting_seldom():
            readiness = self.check(scope, **options) if self.check else Readiness()
            readiness.require()
            scope.remarks.extend(readiness.remarks)
            count = self.writer(scope, file, **options)
        while scope.afterwards:
            scope.afterwards.pop(0)()
        return count

    def readiness(self, scope: Scope, **options: str) -> Readiness:
        if not self.check:
            return Readiness()
        with snapshot():
            return self.check(scope, **options)


class Option(NamedTuple):
    label: StrOrPromise
    choices: Mapping[str, StrOrPromise]  # the usual one first


@dataclass(frozen=True)
class ExportFormat:
    name: str
    forms: tuple[Form, ...]  # the usual one first
    title: StrOrPromise = ""
    about: StrOrPromise = ""  # one plain sentence for the export page
    purpose: Purpose = Purpose.SYSTEMS
    takes_everything: bool = False  # or else it needs a fonds, an entry, a card or a selection
    options: Mapping[str, Option] = field(default_factory=dict)

    def form(self, suffix: str) -> Form | None:
        return next((form for form in self.forms if form.suffix == suffix.lower()), None)


def _finding_aid(norm: Norm) -> ExportFormat:
    html = Form("html", "text/html; charset=utf-8", partial(write_html, norm))
    xml = Form("xml", XML, partial(write_xml, norm))
    pdf = Form("pdf", PDF, partial(write_pdf, norm))
    about = _("Every card in full, under the norm's own numbers and labels.")
    return ExportFormat(norm.key, (html, pdf, xml), norm.name, about, Purpose.PAPER)


_NORM = Option(_("Description by"), {norm.key: norm.name for norm in (NODAC, ISADG)})
_DETAIL = Option(_("Units"), {"usual": _("The usual elements"), "full": _("Every element")})
_SHEET = Option(_("Labels a sheet"), {name: str(sheet) for name, sheet in SHEETS.items()})
_START = Option(
    _("Start at label"),
    {str(n): str(n) for n in range(1, max(s.labels for s in SHEETS.values()) + 1)},
)
_SEPARATOR = Option(
    _("Separator"), {"comma": _("Comma"), "semicolon": _("Semicolon (Excel in Catalan or Spanish)")}
)
_FILES = Option(
    _("Digital files"),
    {"referenced": _("Beside the XML"), "embedded": _("Inside the XML"), "none": _("Left out")},
)
_CONTENT = Option(
    _("The zip holds"), {"package": _("The package"), "vocabularies": _("Only the vocabularies")}
)

_LISTED = (
    ExportFormat(
        "pdf",
        (Form("pdf", PDF, write_inventory),),
        _("Inventory"),
        _("A book with a cover, the description of the fonds, the chart, the units and indexes."),
        Purpose.PAPER,
        options={"norm": _NORM, "detail": _DETAIL},
    ),
    ExportFormat(
        "cards",
        (Form("pdf", PDF, write_cards),),
        _("Cards, one to a page"),
        _("Every element of each card, under AIDA's own codes."),
        Purpose.PAPER,
    ),
    ExportFormat(
        "labels",
        (Form("pdf", PDF, write_labels),),
        _("Box labels"),
        _("One for each location or call number, on A4 sheets of labels. Print at actual size."),
        Purpose.PAPER,
        options={"sheet": _SHEET, "start": _START},
    ),
    _finding_aid(ISADG),
    _finding_aid(NODAC),
    ExportFormat(
        "xlsx",
        (Form("xlsx", XLSX, write_xlsx),),
        _("Spreadsheet"),
        _("For Excel or LibreOffice. Correct it and import it again: only those cells change."),
        Purpose.WORK,
        takes_everything=True,
    ),
    ExportFormat(
        "csv",
        (Form("csv", "text/csv; charset=utf-8", write_csv),),
        "CSV",
        _("The same rows as plain text, for other programs. It can be imported again too."),
        Purpose.WORK,
        takes_everything=True,
        options={"separator": _SEPARATOR},
    ),
    ExportFormat(
        "json",
        (Form("json", "application/json", write_json),),
        "JSON",
        _("The cards as the API gives them, for scripts."),
        Purpose.WORK,
        takes_everything=True,
    ),
    ExportFormat(
        "ead",
        (Form("xml", XML, partial(write_ead, EAD_2002)),),
        "EAD 2002",
        _("The finding aid that AtoM, ArchivesSpace and archive portals read. AIDA reads it too."),
    ),
    ExportFormat(
        "ead3",
        (Form("xml", XML, partial(write_ead, EAD_3)),),
        "EAD3",
        _("The same finding aid in EAD's newer version, for systems that ask for it."),
    ),
    ExportFormat(
        "bcnroc",
        (Form("zip", "application/zip", write_bcnroc),),
        "BCNROC",
        _("A package for Barcelona's open repository, with an item in Dublin Core for each card."),
    ),
    ExportFormat(
        "iarxiu",
        (
            Form("zip", "application/zip", write_zip, check_packages),
            Form("xml", XML, write_vocabulary, check_vocabulary),
        ),
        "iArxiu",
        _("A METS package for each file or lone document. XML gives one card's vocabulary alone."),
        Purpose.TRANSFER,
        options={"files": _FILES, "content": _CONTENT},
    ),
    ExportFormat(
        "archiva",
        (Form("zip", "application/zip", write_archiva, check_archiva),),
        "@rchivA",
        _("An ENI package for each closed file, with its index signed by the archive."),
        Purpose.TRANSFER,
        options={"wrapper": Option(_("Wrapper"), dict(Wrapper.choices))},
    ),
)
FORMATS = {format.name: format for format in _LISTED}


def find_format(name: str) -> ExportFormat:
    if format := FORMATS.get(name.lower()):
        return format
    message = gettext("“%(name)s” is not an export format. Choose one of: %(formats)s.")
    raise ValidationError(message % {"name": name, "formats": ", ".join(FORMATS)})
