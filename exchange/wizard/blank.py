"""A spreadsheet to fill in: one format's elements, with drop-downs and help."""

from collections.abc import Sequence
from typing import IO

from django.utils.translation import gettext as _

from accounts.models import User
from classification.models import Entry
from descriptions.centres import centres_of
from descriptions.method import IN_FORMAT, Element, Format, kinds
from descriptions.method import elements as el
from descriptions.method.formats import GENERAL_TYPES, LEVELS, UNITS
from descriptions.method.guidance import GUIDANCE
from exchange import targets
from exchange.sheets.writing import Table, write_xlsx
from tables.models import Term

_LONGEST_DROP_DOWN = 5_000
# What follows from the chart is asked for only where the row is what names it.
_NAMED_BY_THE_ROW = {0: (el.fonds_name,), 1: (el.entry_name, el.upper_code)}

Column = tuple[str, str, Sequence[str]]  # name, help, choices


def write_blank(file: IO[bytes], format: Format, *, by: User) -> None:
    columns: list[Column] = [
        (targets.FORMAT, _("The format of the card. Choose it in every row."), [str(format.value)])
    ]
    columns += [
        (f"{one} *" if format in one.required else str(one), _help(one), _choices(one, format, by))
        for one in IN_FORMAT[format]
        if not isinstance(one, kinds.Derived) or one in _NAMED_BY_THE_ROW.get(format, ())
    ]
    if format in UNITS:
        columns += [
            (targets.ID, _("Optional: a label of your own, different in every row."), ()),
            (targets.PARENT, _("Optional: the id of the composite unit that holds this one."), ()),
        ]
    names, hints, choices = zip(*columns, strict=True)
    table = Table(sheet_name(format), names, (), dict(enumerate(choices)), dict(enumerate(hints)))
    write_xlsx(file, [table])


def sheet_name(format: Format) -> str:
    return f"{format.value} {format.label}"


def _help(element: Element) -> str:
    guidance = GUIDANCE[element.code]
    parts = [str(guidance.help), _("For example: %(example)s") % {"example": guidance.example}]
    if element.many:
        parts.append(_("Separate several values with semicolons."))
    return "\n\n".join(parts)


def _choices(element: Element, format: Format, by: User) -> Sequence[str]:
    if element is el.level:
        return [level.value for level in LEVELS[format]]
    if element is el.centre_code:
        return [centre.notation for centre in centres_of(by)]
    if element is el.fonds_code and format != Format.FONDS:
        return list(
            Entry.objects.filter(parent=None).order_by("code").values_list("code", flat=True)
        )
    if not element.linked:
        return []
    terms = Term.objects.filter(table=element.table, status=Term.Status.ACCEPTED)
    if element is el.general_type and format in GENERAL_TYPES:
        terms = terms.filter(origin__in=GENERAL_TYPES[format])
    return list(terms.order_by("name").values_list("name", flat=True)[:_LONGEST_DROP_DOWN])
