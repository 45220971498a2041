"""What a finding's page offers, and the decision that its forms stand for."""

from collections.abc import Iterable
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.urls import reverse
from django.utils.translation import gettext as _

from descriptions.method import AREAS, Element, under
from descriptions.method import elements as el
from descriptions.method.guidance import GUIDANCE
from descriptions.method.kinds import Prose
from descriptions.models import Card
from descriptions.quality.bounds import bounds_of, dates_of, reach_of
from descriptions.quality.decisions import Decision, Discard, Fill, KeepAsNote, Resolve, Widen
from descriptions.quality.lines import Line
from descriptions.quality.models import Fault, Kind, Surveyed
from descriptions.quality.placing import TARGETS, check_value, takes_terms, unknown_terms
from descriptions.quality.worklist import cards_with, values_in
from descriptions.selection import Selection
from descriptions.surroundings import describe, describe_each
from history.database import BATCH


class Box(NamedTuple):
    """Where to type a value for an element."""

    element: Element
    lookup: str  # the address of its type-ahead
    takes_terms: bool
    is_prose: bool
    example: str


def boxes(elements: Iterable[Element], fonds_id: int) -> list[Box]:
    return [
        Box(one, _lookup(one, fonds_id), takes_terms(one), isinstance(one, Prose), _example(one))
        for one in elements
    ]


def targets() -> list[tuple[Element, list[Element]]]:
    return [(area, [one for one in under(area) if one.code in TARGETS]) for area in AREAS]


def fillers(lack: Element) -> list[Element]:
    """The elements that can make up for it. No two files should have the same number."""
    elements = (lack,) if lack.holds_value else under(lack)
    return [one for one in elements if one.code in TARGETS and one is not el.file_number]


def on_kept(line: Line, sent: QueryDict) -> Decision:
    fault, how = line.fault, sent.get("how")
    if how == "discard":
        return Discard(fault=fault.pk, subject=line.subject)
    if how == "note":
        return KeepAsNote(fault=fault.pk, subject=line.subject)
    element = _chosen(sent, TARGETS.values())
    if how not in ("send", "add"):
        value, terms = _typed(element, sent)
    elif how == "send" and "add_terms" not in sent:
        value, terms = "", []
    elif fault.kind == Kind.VALUE:
        value, terms = "", unknown_terms(element, [fault.value])
    else:
        texts = values_in(fault).values_list("value", flat=True).iterator(BATCH)
        value, terms = "", unknown_terms(element, texts)
    return Resolve(
        fault=fault.pk, subject=line.subject, to=element.code, value=value, new_terms=terms
    )


def on_lack(fonds_id: int, lack: Element, sent: QueryDict) -> Decision:
    element = _chosen(sent, fillers(lack))
    value, terms = _typed(element, sent)
    return Fill(fonds=fonds_id, lack=lack.code, to=element.code, value=value, new_terms=terms)


def widening(fault: Fault) -> tuple[Selection, Widen]:
    """Just far enough to take in the cards that are outside."""
    holders = describe(Card.objects.filter(pk=fault.value)) if fault.kind == Kind.DATES else []
    bounds = holders and bounds_of(0, *dates_of(holders[0].card))
    if not bounds:
        raise ValidationError(_("It has been resolved already."))
    outside = Surveyed.objects.filter(pk__in=cards_with(fault.pk).order_by())
    pks = outside.values_list("pk", flat=True)
    start = end = ""
    for one in describe_each({*pks.order_by("starts")[:1], *pks.order_by("-ends")[:1]}):
        first, last = dates_of(one.card)
        if reach := reach_of(first, last):
            if reach.starts < bounds.earliest:
                start, bounds = str(first or last), bounds._replace(earliest=reach.starts)
            if reach.ends > bounds.latest:
                end, bounds = str(last or first), bounds._replace(latest=reach.ends)
    return Selection((holders[0].card.uuid,)), Widen(holders[0].label, start, end)


def _chosen(sent: QueryDict, among: Iterable[Element]) -> Element:
    if element := next((one for one in among if one.code == sent.get("to")), None):
        return element
    raise ValidationError(_("Choose an element from the list."))


def _typed(element: Element, sent: QueryDict) -> tuple[str, list[str]]:
    """The value, and the terms to add for it."""
    value = element.tidy(sent.get("value", ""))
    terms = unknown_terms(element, [value]) if "add_terms" in sent else []
    check_value(element, value, terms)
    return value, terms


def _lookup(element: Element, fonds_id: int) -> str:
    if element is el.entry_code:
        return reverse("form-entries", args=[fonds_id])
    return reverse("form-terms", args=[element.table]) if element.table else ""


def _example(element: Element) -> str:
    return "" if element.table else GUIDANCE[element.code].example
