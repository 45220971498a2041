"""Reading what was typed for one element."""

import re
from collections.abc import Iterator, Mapping, Sequence

from django.utils.translation import gettext as _

from descriptions.cards import Linked
from descriptions.dates import Period, Unreadable, parse_period
from descriptions.method import Element
from descriptions.method import elements as el
from descriptions.validation.findings import Finding, quoted
from tables.models import Term
from tables.vocabulary import Vocabulary

Typed = Mapping[Element, str | Sequence[str]]  # a text is cut at `;`, a list is taken as it is
MOST_VALUES = 1_000

_REMARK_STARTS = re.compile(r"[,:;.] | [(-]| (?=\[?\d\d\.)")
_DATE = r"\[?\d\d\]?\.\[?\d\d\]?\.\[?\d{4}\]?"
RESERVE = re.compile(rf"{_DATE}(?: ?[-\u2013] ?{_DATE})?")


def pieces(element: Element, typed: str | Sequence[str]) -> list[str]:
    if isinstance(typed, str):
        return element.split(typed)
    return [tidy for piece in typed if (tidy := element.tidy(piece))]


def prefetch_terms(typed: Typed, vocabulary: Vocabulary) -> None:
    vocabulary.prefetch(
        (element.support_table, name)
        for element, given in typed.items()
        if element.table and element.stored
        for piece in pieces(element, given)[:MOST_VALUES]
        for name, _remark in _cuts(element, piece)
    )


def read_values(
    element: Element, texts: Sequence[str], vocabulary: Vocabulary, held: Sequence[str] = ()
) -> tuple[tuple[str, ...], list[Finding]]:
    """The values that fit, and a finding for each that does not.

    What the card `held` already stays as it is, even if its term has been retired since.
    """
    if len(texts) > (most := MOST_VALUES if element.many else 1):
        message = _("Too many values: the most is %(count)d. Put the rest in a note.")
        return (), [Finding("too-many", element, message % {"count": most}, "; ".join(texts))]
    values, findings = [], []
    for text in texts:
        read = held[held.index(text)] if text in held else _read(element, text, vocabulary, held)
        if isinstance(read, Finding):
            findings.append(read)
        elif not (isinstance(read, Linked) and read in values):
            values.append(read)
    return tuple(values), findings


def reserve_period(condition: str) -> Period | None:
    """The period in a condition of access (3.3.1). Raises Unreadable if it is impossible."""
    return parse_period(match[0]) if (match := RESERVE.search(condition)) else None


def unreadable(element: Element, text: str, reason: Exception) -> Finding:
    message = _("“%(value)s” cannot be read. %(reason)s") % {
        "value": quoted(text),
        "reason": reason,
    }
    return Finding("unreadable", element, message, text)


def _read(
    element: Element, text: str, vocabulary: Vocabulary, held: Sequence[str]
) -> str | Finding:
    try:
        element.check_length(text)
        if element is el.access_conditions:
            reserve_period(text)
        if not element.table:
            return element.read(text)
    except Unreadable as reason:
        return unreadable(element, text, reason)
    table, retired = element.support_table, False
    for name, remark in _cuts(element, text):
        if term := vocabulary.find(table, name):
            retired = term.status == Term.Status.RETIRED and not any(
                isinstance(value, Linked) and value.term_id == term.pk for value in held
            )
            if not retired:
                return Linked.of(term, remark) if element.linked else term.name
    return _not_in_table(element, text, vocabulary, retired) if table.validated else text


def _cuts(element: Element, text: str) -> Iterator[tuple[str, str]]:
    """The ways to see a text as a term and a remark, the longest term first."""
    yield text, ""
    if element.support_table.takes_remarks:
        for start in reversed([found.start() for found in _REMARK_STARTS.finditer(text[:400])][:5]):
            yield text[:start], text[start:]


def _not_in_table(element: Element, text: str, vocabulary: Vocabulary, retired: bool) -> Finding:
    table = element.support_table
    close = vocabulary.close_matches(table, text)
    if retired:
        cause = _("“%(value)s” has been retired from the table %(table)s.")
    else:
        cause = _("“%(value)s” is not in the table %(table)s.")
    if close:
        remedy = _("Did you mean “%(term)s”?") % {"term": close[0]}
    else:
        remedy = _("Choose one of its terms, or propose a new one.")
    message = f"{cause % {'value': quoted(text), 'table': table.label}} {remedy}"
    return Finding("not-in-table", element, message, text, close)
