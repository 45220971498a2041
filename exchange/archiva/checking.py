"""The checks of @rchivA that can be made here, under its own error codes."""

from collections import Counter, defaultdict

from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from descriptions.dates import parse_date
from descriptions.description import Description
from descriptions.method import elements as el
from exchange.archiva import codes
from exchange.archiva import fields as f
from exchange.archiva.certificate import read_certificate
from exchange.archiva.contents import Expediente, Part, expedientes_in
from exchange.archiva.crosswalk import ELEMENT_OF, LIMITED
from exchange.archiva.metadata import CLOSED, LIMITING, Metadata
from exchange.archiva.profile import ARCHIVA
from exchange.archiva.wrappers import Wrapper
from exchange.exporting.scope import Scope
from exchange.limits import MEGABYTE
from exchange.transfers.readiness import Readiness
from exchange.values.fields import Field

LARGEST_PACKAGE = 1_400 * MEGABYTE  # in base64 it stays below the 2 GB of a plain zip member
LARGEST_KNOWN = 100 * MEGABYTE  # the manual knows of none above it
MOST_PACKAGES = 2_000
_CODE_OF = {f.destination: "008", f.closed: "012", f.sia: "013", f.organ: "014", f.rpa: "019"}
_PLAIN_ENI = frozenset({*f.ENI_OF_FILES, *f.ENI_OF_DOCUMENTS, f.closed})
_NAMED = 5  # of the cases of one remark


def check_packages(scope: Scope, wrapper: str = Wrapper.ARCHIVA) -> Readiness:
    if scope.public:
        raise ValidationError(_("A file is transferred whole. Do not ask for its public version."))
    check = _Check(scope, plain=wrapper == Wrapper.NONE)
    for expediente in expedientes_in(scope, for_service=wrapper != Wrapper.NONE):
        check.expediente(expediente)
    return check.result()


class _Check:
    def __init__(self, scope: Scope, *, plain: bool) -> None:
        self._by, self._plain, self._readiness = scope.by, plain, Readiness()
        self._cases: dict[str, dict[str, None]] = defaultdict(dict)  # by their remark
        self._left_out = Readiness()
        self._identifiers: Counter[str] = Counter()
        try:
            read_certificate()
        except ValidationError as refusal:
            self._readiness.add(None, "certificate", refusal.messages[0])

    def expediente(self, expediente: Expediente) -> None:
        readiness, one = self._readiness, expediente.top.one
        if expediente.is_left_out:
            self._leave_out(expediente)
            return
        readiness.packages += 1
        if readiness.packages > MOST_PACKAGES:
            message = _("An export makes at most %(count)d packages. Export one series at a time.")
            raise ValidationError(message % {"count": MOST_PACKAGES})
        if not self._by or not self._by.can_write_in(one.centre.pk):
            message = _("It is another centre's, and only its archivists may have it signed.")
            readiness.add(one, "forbidden", message)
            return
        self._file(one, expediente.metadata)
        for part in expediente.top.flat():
            self._part(part, expediente.metadata.lacking)
        if not expediente.top.parts and not expediente.top.own:
            message = _("It holds no document. Describe its documents, or attach digital files.")
            readiness.add(one, "216", message)
        self._size(one, expediente.size)

    def _leave_out(self, expediente: Expediente) -> None:
        """A series goes on without it. It is an obstacle only when nothing else is left."""
        one = expediente.top.one
        if earlier := expediente.earlier:
            message = _("@rchivA has it already, and takes a file only once.")
            self._left_out.add(one, codes.ALREADY_THERE, message, link=earlier.get_absolute_url())
            self._note(_("Left out, since @rchivA has them already (425)"), one.reference_code)
        else:
            message = _("A document goes only inside its file. Export that, or put it in one.")
            self._left_out.add(one, "217", message)
            self._note(_("Left out, as documents without their file (217)"), one.reference_code)

    def _file(self, one: Description, values: Metadata) -> None:
        self._lacking(one, values.lacking, "420")
        self._identifier(one, values, of_file=True)
        opened, closed = values[f.opened][:19], values[f.closed][:19]
        end = one.first(el.end_date)
        first_day = f"{parse_date(end).earliest:08}" if end else closed[:10].replace("-", "")
        if values[f.state] not in ("", CLOSED):
            self._add(one, "012", _("It is marked as open. Only a closed file can go."), f.state)
        elif first_day > f"{timezone.localdate():%Y%m%d}":
            message = _("Its closing date has not come yet. Only a closed file can go.")
            self._add(one, "012", message, f.closed)
        elif closed and closed < opened:
            self._add(one, "205", _("It closes before it opens. Correct a date."), f.closed)
        for field in (f.opened, f.closed):
            date = parse_date(text) if (text := one.first(ELEMENT_OF[field])) else None
            if date and (date.supposed or date.earliest != date.latest):
                remark = _("Partial or supposed dates go as their first or last instant")
                self._note(remark, f"{one.reference_code} {text} → {values[field]}")
        if not self._plain:
            ground = values[f.limitation]
            if ground not in ("", "CL01") and (ground in LIMITING) != (values[f.access] == LIMITED):
                message = _("The ground of its access contradicts its access. Choose another.")
                self._add(one, "424", message, f.limitation)
            defaults = ", ".join(f"{field.name} = {values[field]}" for field in values.defaulted)
            self._note(_("Where nothing was entered, the manual's defaults stand"), defaults)
            if not values[f.access]:
                self._note(_("Files that go with no statement on access"), one.reference_code)

    def _part(self, part: Part, said_of_the_file: list[Field]) -> None:
        one = part.one
        self._readiness.cards += 1
        if not part.own and not part.parts and one.parent:
            message = _("It has no digital file, so the index cannot list it. Attach one.")
            link = reverse("card", args=[one.card.uuid]) + "#files"
            self._readiness.add(one, "216", message, link=link)
        lacking = dict.fromkeys(field for each in part.own for field in each.metadata.lacking)
        if f.organ in said_of_the_file:  # the documents will take it from there
            lacking.pop(f.organ, None)
        self._lacking(one, list(lacking), "421")
        for document in part.own:
            self._readiness.files += len(document.files)
            self._identifier(one, document.metadata, of_file=False)
            if not document.signatures and not document.metadata[f.csv]:
                remark = _("Documents without a signature, which @rchivA may refuse (429)")
                self._note(remark, document.file.name)

    def _lacking(self, one: Description, fields: list[Field], code: str) -> None:
        for field in fields:
            if not self._plain or field in _PLAIN_ENI:
                about = (ELEMENT_OF.get(field), _CODE_OF.get(field, code))
                self._readiness.add_missing(one, ARCHIVA, field, *about)

    def _identifier(self, one: Description, values: Metadata, *, of_file: bool) -> None:
        if not (identifier := values[f.identifier]):
            return
        self._identifiers[identifier.lower()] += 1
        if not (f.FILE_IDENTIFIER if of_file else f.DOCUMENT_IDENTIFIER).fullmatch(identifier):
            message = _("A file's identifier has EXP_ after the year, and a document's has not.")
            self._add(one, "424", message, f.identifier)
        elif self._identifiers[identifier.lower()] > 1:
            message = _("Another card has the identifier %(identifier)s. Change or clear one.")
            self._add(one, "004", message % {"identifier": identifier}, f.identifier)

    def _size(self, one: Description, size: int) -> None:
        self._readiness.size += size
        if size > LARGEST_PACKAGE:
            message = _("A package takes at most %(limit)d MB of digital files. Split the file.")
            self._readiness.add(one, "too-large", message % {"limit": LARGEST_PACKAGE // MEGABYTE})
        elif size > LARGEST_KNOWN and not self._plain:
            self._note(_("Over 100 MB, which @rchivA may not take"), one.reference_code)

    def _add(self, one: Description, code: str, message: str, field: Field) -> None:
        element = ELEMENT_OF.get(field)
        if element and one.first(element):
            self._readiness.add(one, code, message, field=field.name, element=element)
        else:
            page = reverse("exchange-values:card", args=[one.card.uuid])
            link = f"{page}?for={ARCHIVA.key}#id_{field.name}"
            self._readiness.add(one, code, message, field=field.name, link=link)

    def _note(self, remark: str, case: str) -> None:
        if case:
            self._cases[remark][case] = None

    def result(self) -> Readiness:
        readiness = self._readiness
        if not readiness.packages:
            readiness.lacks += self._left_out.lacks
            readiness.count += self._left_out.count
            self._cases.clear()
        readiness.lacks = [
            lack._replace(message=f"[{lack.code}] {lack.message}") if lack.code.isdigit() else lack
            for lack in readiness.lacks
        ]
        for remark, cases in self._cases.items():
            more = f"… ({len(cases)})" if len(cases) > _NAMED else "."
            readiness.remark(f"{remark}: {'; '.join(list(cases)[:_NAMED])}{more}")
        return readiness
