"""Adding values to an element of a card without losing what it has."""

from collections.abc import Iterable, Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from descriptions.actions.terms import takes_proposals
from descriptions.dates import Unreadable, parse_period
from descriptions.description import Description
from descriptions.method import ELEMENTS, Element
from descriptions.method import elements as el
from descriptions.method.kinds import Prose
from descriptions.validation.findings import Invalid
from descriptions.validation.values import pieces, read_values
from history.database import batches
from tables.folding import key_of
from tables.models import LONGEST_NAME
from tables.vocabulary import Vocabulary

TARGETS = {e.code: e for e in ELEMENTS if e.stored or e is el.entry_code}
MOST_NEW_TERMS = 2_000


def placed(
    one: Description, element: Element, texts: Sequence[str], vocabulary: Vocabulary
) -> dict[Element, list[str]]:
    """What to type in the card's form. Raises ValidationError if that would lose something."""
    if not texts:
        raise ValidationError(_("There is nothing in it to write. Discard it instead."))
    if element is el.entry_code and (one.parent or not one.card.is_unit):
        raise ValidationError(_("Its classification follows from its place. Move it instead."))
    if element.many:
        return {element: list(dict.fromkeys([*one.get(element), *texts]))}
    held = one.card.values.get(element, ())
    if isinstance(element, Prose):
        new = [text for text in texts if f"\n{text}\n" not in f"\n{''.join(held)}\n"]
        return {element: ["\n".join([*held, *new])]}
    if element is el.start_date and len(texts) == 1 and not held and _lacks_end(one):
        return _both_dates(one, texts[0])
    if held and read_values(element, texts, vocabulary, held)[0] != held:
        raise ValidationError(_("It has another value already, and this element takes only one."))
    return {element: list(dict.fromkeys(texts))}


def check_value(element: Element, text: str, new_terms: Sequence[str]) -> None:
    """Refuse at once what every card would refuse."""
    if not (texts := pieces(element, text)):
        raise ValidationError(_("Write the value."))
    if element is el.entry_code or (element is el.start_date and _period(text)):
        return
    new = set(map(key_of, new_terms))
    known = [text for text in texts if key_of(text) not in new]
    if findings := read_values(element, known, Vocabulary())[1]:
        raise Invalid(findings)


def takes_terms(element: Element | None) -> bool:
    return bool(element and element.linked and takes_proposals(element.support_table))


def unknown_terms(element: Element, texts: Iterable[str]) -> list[str]:
    """The values in these texts that the element's table lacks, each in its first spelling."""
    if not takes_terms(element):
        return []
    table, unknown = element.support_table, dict[str, str]()
    for batch in batches(name for text in texts for name in pieces(element, text)):
        vocabulary = Vocabulary()
        vocabulary.prefetch((table, name) for name in batch)
        for name in batch:
            if len(name) <= LONGEST_NAME and not vocabulary.find(table, name):
                unknown.setdefault(key_of(name), name)
        if len(unknown) > MOST_NEW_TERMS:
            message = _("That is more than %(count)d new terms. Import them into the table first.")
            raise ValidationError(message % {"count": MOST_NEW_TERMS})
    return list(unknown.values())


def _lacks_end(one: Description) -> bool:
    waiting = any(kept.element == el.end_date.code for kept in one.card.unresolved)
    return not (waiting or el.end_date in one.card.values)


def _both_dates(one: Description, text: str) -> dict[Element, list[str]]:
    """A period fills both elements, and so does a unit's single date, as the method asks."""
    start, end = _period(text) or (text, "")
    if end and (one.card.is_unit or start != end):
        return {el.start_date: [start], el.end_date: [end]}
    return {el.start_date: [start]}


def _period(text: str) -> tuple[str, str] | None:
    try:
        period = parse_period(text)
    except Unreadable:
        return None
    return str(period.start), str(period.end)
