"""What an edit would make of a card. It writes nothing, so the form can show it live."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from classification.lookup import find_entry
from classification.models import Entry
from descriptions.cards import CardData, Kept, Linked
from descriptions.description import Description
from descriptions.method import BY_CODE, Format, State
from descriptions.method import elements as el
from descriptions.method.formats import LEVELS
from descriptions.storage.trees import check_place
from descriptions.surroundings import Surroundings
from descriptions.validation.findings import Finding, quoted
from descriptions.validation.rules import contradictions, not_in_format, set_aside
from descriptions.validation.states import Assessment, assess
from descriptions.validation.values import Typed, pieces, prefetch_terms, read_values
from tables.vocabulary import Vocabulary

FORMAT_CHANGED = "format-changed"  # the reason of a value that returns with its format


@dataclass(frozen=True)
class Edit:
    """Elements left out of `typed` stay as they are; an empty one is cleared.

    Of the elements that follow from the hierarchy, only 1.3.1 is heeded: it reclassifies the card.
    """

    typed: Typed = field(default_factory=dict)
    aim: State = State.COMPLETE  # refuse to save the card in a lesser state
    format: int | None = None
    centre_id: int | None = None
    resolved: Collection[Kept] = ()  # kept-aside values to let go
    outside: Typed = field(default_factory=dict)  # typed under another format, to be kept aside


class Review(NamedTuple):
    description: Description
    errors: list[Finding]  # values that do not fit; the card goes without them
    assessment: Assessment
    level: str  # as typed, for a chart entry's level is the entry's to keep


def review(
    card: CardData,
    edit: Edit,
    *,
    around: Surroundings | None = None,
    vocabulary: Vocabulary | None = None,
) -> Review:
    """Raises ValidationError only if the card cannot stand in its place at all.

    The cards of a batch share `around` and `vocabulary`, so that each costs no query.
    """
    card = card.copy()
    vocabulary = vocabulary or Vocabulary()
    prefetch_terms(edit.typed, vocabulary)
    card.kept = tuple(kept for kept in card.kept if kept not in edit.resolved)
    card.centre_id = edit.centre_id or card.centre_id
    for element, given in edit.outside.items():
        card.values[element] = tuple(pieces(element, given))
        set_aside(card, element, FORMAT_CHANGED)
    card.kept = tuple(dict.fromkeys(card.kept))
    if edit.format is not None and edit.format != card.format:
        change_format(card, Format(edit.format).value, vocabulary)
    errors = [*_fill(card, edit.typed, vocabulary), *_classify(card, edit.typed)]
    if isinstance(centre := card.first(el.centre_code), Linked):
        card.centre_id = centre.term_id
    level = card.first(el.level)
    one = describe_in(around or Surroundings(), card)
    check_place(one)
    errors += contradictions(one, vocabulary)
    return Review(one, errors, assess(one), level)


def describe_in(around: Surroundings, card: CardData) -> Description:
    """Even loading nothing costs more than describing, so it is skipped where it can be."""
    if (
        card.entry_id in around.entries
        and card.centre_id in around.centres
        and (not card.parent_id or card.parent_id in around.cards)
        and all(pk in around.subdivisions for pk in card.subdivision_ids)
    ):
        return around.describe_loaded(card)
    return around.describe([card])[0]


def change_format(card: CardData, format: int, vocabulary: Vocabulary) -> None:
    """Keep aside what the new format lacks, and bring back what it has room for."""
    card.format = format
    for element in [element for element in card.values if format not in element.formats]:
        set_aside(card, element, FORMAT_CHANGED)
    if card.first(el.level) not in ("", *LEVELS[format]):
        set_aside(card, el.level, FORMAT_CHANGED)
    waiting = [kept for kept in card.kept if kept.reason in (FORMAT_CHANGED, "not-in-format")]
    for element in dict.fromkeys(BY_CODE[kept.element] for kept in waiting if kept.element):
        own = [kept for kept in waiting if kept.element == element.code]
        if element is el.level:
            own = [kept for kept in own if kept.value in LEVELS[format]][:1]
        if not own or format not in element.formats or element in card.values or not element.stored:
            continue
        texts = [
            text
            for kept in own
            for text in pieces(
                element, [kept.value] if kept.reason == FORMAT_CHANGED else kept.value
            )
        ]
        values, findings = read_values(element, texts, vocabulary)
        if values and not findings:
            card.values[element] = values
            card.kept = tuple(kept for kept in card.kept if kept not in own)
    if len(LEVELS[format]) == 1:
        card.values[el.level] = (LEVELS[format][0].value,)
    # "Document" says nothing that the format did not.
    card.kept = tuple(k for k in card.kept if k[::2] != (el.level.code, LEVELS[7][0].value))


def _fill(card: CardData, typed: Typed, vocabulary: Vocabulary) -> Iterator[Finding]:
    for element, given in typed.items():
        texts = pieces(element, given)
        if card.format not in element.formats:
            if texts:
                yield not_in_format(element, card.format, "; ".join(texts))
        elif element.stored:
            values, findings = read_values(element, texts, vocabulary, card.values.pop(element, ()))
            if values:
                card.values[element] = values
            yield from findings


def _classify(card: CardData, typed: Typed) -> Iterator[Finding]:
    if el.entry_code not in typed or card.parent_id or card.format == Format.FONDS:
        return
    code = " ".join(pieces(el.entry_code, typed[el.entry_code]))
    fonds_id = Entry.objects.filter(pk=card.entry_id).values_list("fonds", flat=True).first()
    if not fonds_id:
        return
    if not code and card.is_unit:
        card.entry_id, card.subdivision_ids = fonds_id, ()
    elif found := find_entry(fonds_id, code):
        card.entry_id, card.subdivision_ids = found[0].pk, tuple(one.pk for one in found[1])
    else:
        message = _("“%(value)s” is not in this fonds' chart. Choose one of its entries.")
        yield Finding("not-in-table", el.entry_code, message % {"value": quoted(code)}, code)
