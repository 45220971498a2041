"""The boxes in which a value is typed for an element: as a default, or in place of another."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace

from django.http import QueryDict
from django.urls import reverse
from django.utils.translation import gettext as _

from classification.lookup import find_entry
from classification.models import Entry
from descriptions.dates import Unreadable
from descriptions.method import BY_CODE, ELEMENTS, Element, kinds
from descriptions.method import elements as el
from descriptions.method.guidance import GUIDANCE
from descriptions.validation.values import read_values, unreadable
from exchange import targets
from exchange.date_wording import OpenEnded, read_dates
from exchange.importing.headers.layout import Column
from exchange.importing.options import Options
from tables.folding import one_line
from tables.vocabulary import Vocabulary

# What a whole inventory tends to share, and so never has a column for.
_USUALLY_SHARED = (el.general_type, el.building, el.producers, el.extents, el.acquisition)
_OF_ONE_CARD = (el.register_number, el.document_number, el.file_number, el.original_number)
_FOR_HEADING: dict[Element, Element] = {
    el.physical_description: el.support,
    el.volume: el.extents,
    el.descriptors: el.subjects,
    el.access: el.access_conditions,
}
TAKING_DEFAULTS = tuple(
    element
    for element in ELEMENTS
    if (element.stored or element is el.entry_code)
    and element not in (el.centre_code, *_OF_ONE_CARD)
)


@dataclass
class Box:
    target: str
    label: str
    value: str = ""
    lookup: str = ""  # the address of its type-ahead
    example: str = ""


def box_for(target: str, fonds: Entry | None, value: str = "") -> Box:
    element = BY_CODE.get(target)
    if element is None:
        return Box(target, targets.target_choices().get(target, target), value)
    box = Box(target, str(element), value)
    if element is el.entry_code and fonds:
        box.lookup = reverse("form-entries", args=[fonds.pk])
    elif element.table and element.stored:
        box.lookup = reverse("form-terms", args=[element.table])
    elif type(element) not in (kinds.Line, kinds.Prose, kinds.Chart, kinds.Derived):
        box.example = _("For example: %(example)s") % {
            "example": one_line(GUIDANCE[target].example)
        }
    return box


def default_boxes(options: Options, columns: Iterable[Column], fonds: Entry | None) -> list[Box]:
    """The defaults that are set, and the usual ones that no column gives."""
    fed = {e for one in columns if one.samples for e in targets.elements_of(one.target)}
    values = {one.code: "" for one in _USUALLY_SHARED if one not in fed} | options.defaults
    return [box_for(to, fonds, text) for to, text in values.items() if to != targets.FORMAT]


def default_that_fills(missing: Element) -> Element | None:
    element = _FOR_HEADING.get(missing, missing)
    return element if element in TAKING_DEFAULTS else None


def with_defaults(options: Options, posted: QueryDict) -> Options:
    """An emptied box takes its default away."""
    known = {targets.FORMAT, *(element.code for element in TAKING_DEFAULTS), *options.defaults}
    pairs = zip(posted.getlist("target"), map(one_line, posted.getlist("value")), strict=False)
    typed = {to: text for to, text in sorted(pairs, key=lambda p: bool(p[1])) if to in known}
    return replace(options, defaults={to: v for to, v in (options.defaults | typed).items() if v})


def refusal_of(element: Element, text: str, fonds: Entry | None, vocabulary: Vocabulary) -> str:
    """Why this text could not stand in for another. Empty if it can."""
    if element is el.entry_code and fonds and not find_entry(fonds.pk, text):
        message = _("“%(value)s” is not in this fonds' chart. Choose one of its entries.")
        return message % {"value": text}
    if isinstance(element, kinds.Date | kinds.Period):
        try:
            with suppress(OpenEnded):
                read_dates(text)
        except Unreadable as reason:
            return unreadable(element, text, reason).message
    elif element.stored:
        return " ".join(one.message for one in read_values(element, [text], vocabulary)[1])
    return ""
