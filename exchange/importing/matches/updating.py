"""A stored card with a row's corrections. What the file did not change stays as people left it."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from descriptions.cards import CardData, Kept
from descriptions.description import Description
from descriptions.editing import change_format
from descriptions.method import BY_CODE, ELEMENTS, Element, Format
from descriptions.method import elements as el
from descriptions.method.formats import LEVELS
from exchange import targets
from exchange.importing.drafts import Draft, Edited
from exchange.importing.matches.checksums import packed, slot, unpacked
from tables.vocabulary import Vocabulary


class Correction(NamedTuple):
    """One thing that an import changes on a stored card."""

    element: Element | None
    label: str
    before: str
    after: str


def touched_targets(draft: Draft, *, clears: bool) -> set[str]:
    """Those whose cells changed. With no earlier row to compare, all that the file speaks of."""
    spoken = draft.origin.targets | draft.cells.keys() | {targets.PARENT, targets.KEEP}
    if draft.earlier is None:
        given = draft.origin.targets if clears else frozenset()
        return {*given, *draft.cells, *([targets.PARENT] if draft.parent else [])}
    now, then = unpacked(draft.fingerprint), unpacked(draft.earlier)
    return {target for target in spoken if now.get(slot(target)) != then.get(slot(target))}


def remembered(draft: Draft) -> bytes:
    """The row's fingerprint, with what earlier files said in columns that this one lacks."""
    if draft.earlier is None:
        return draft.fingerprint
    spoken = {slot(target) for target in (*draft.origin.targets, targets.PARENT, targets.KEEP)}
    rest = {key: value for key, value in unpacked(draft.earlier).items() if key not in spoken}
    return packed(rest | unpacked(draft.fingerprint))


def format_for(draft: Draft, stored: CardData) -> int:
    """The card keeps its format unless the row now asks for another."""
    if draft.format_given:
        return draft.format if draft.changed(targets.FORMAT) else stored.format
    asks = draft.level and draft.level not in LEVELS[stored.format] and draft.changed(el.level.code)
    return draft.format if asks else stored.format


def corrected(
    stored: CardData, fresh: CardData, touched: set[str], vocabulary: Vocabulary
) -> CardData:
    """`fresh` is the card that the row would make on its own."""
    card = stored.copy()
    elements = _elements(touched, fresh) | set(_now_fitting(stored, fresh))
    _take_over(card, fresh, touched, elements, vocabulary)
    codes = {element.code for element in elements}

    def is_touched(kept: Kept) -> bool:
        return kept.element in codes or targets.kept_target(kept.column) in touched

    arriving = [kept for kept in fresh.kept if is_touched(kept) or targets.KEEP in touched]
    staying = [kept for kept in card.kept if not is_touched(kept) or kept in arriving]
    card.kept = (*staying, *(kept for kept in arriving if kept not in staying))
    card.internal = card.internal or (fresh.internal and targets.KEEP in touched)
    return card


def as_edited(
    stored: CardData, fresh: CardData, edited: Edited, vocabulary: Vocabulary
) -> CardData:
    """For AIDA's own sheet, where kept-aside values have a cell, and go only if it says so."""
    card = stored.copy()
    card.kept = stored.kept if edited.kept is None else edited.kept
    _take_over(card, fresh, edited.targets, _elements(edited.targets, fresh), vocabulary)
    card.kept += tuple(kept for kept in fresh.kept if kept not in card.kept)
    return card


def _elements(touched: set[str], fresh: CardData) -> set[Element]:
    elements = {element for target in touched for element in targets.elements_of(target)}
    if targets.CODE in touched:
        elements -= {el.document_number if fresh.is_composite else el.file_number}
    return elements


def _take_over(
    card: CardData,
    fresh: CardData,
    touched: set[str],
    elements: set[Element],
    vocabulary: Vocabulary,
) -> None:
    if fresh.format != card.format:
        change_format(card, fresh.format, vocabulary)
    if _moves(fresh, touched) or el.entry_code in elements:
        if fresh.place != card.place:
            card.entry_id, card.parent_id, card.pinned = fresh.entry_id, fresh.parent_id, False
        card.subdivision_ids = fresh.subdivision_ids
    if el.centre_code in elements and (card.is_unit or el.centre_code in fresh.values):
        card.centre_id = fresh.centre_id
    for element in elements:
        card.values.pop(element, None)
    card.values |= {e: values for e, values in fresh.values.items() if e in elements}


def _moves(fresh: CardData, touched: set[str]) -> bool:
    """A file of corrections that says nothing of the hierarchy leaves the card where it is."""
    return not touched.isdisjoint(_SAYS_WHERE) or (
        fresh.parent_id is not None and not touched.isdisjoint(targets.PLACING)
    )


_SAYS_WHERE = {targets.PARENT, targets.PATH, el.entry_code.code, *targets.LEVEL_COLUMNS}


def _now_fitting(stored: CardData, fresh: CardData) -> Iterator[Element]:
    """Elements with a value kept aside that the tables now take, and that nobody has mended."""
    still_aside = {(kept.element, kept.value) for kept in fresh.unresolved}
    for kept in stored.unresolved:
        if kept.element and (kept.element, kept.value) not in still_aside:
            element = BY_CODE[kept.element]
            values = fresh.values.get(element, ())
            if element is el.entry_code and kept.reason == "not-in-table":
                if fresh.entry_id != stored.entry_id and fresh.is_unit:
                    yield from (el.entry_code, el.entry_name)
            elif set(values) > set(stored.values.get(element, ())):
                yield from targets.elements_of(element.code)


def corrections(before: Description, after: Description) -> Iterator[Correction]:
    old, new = before.elements, after.elements
    for element in ELEMENTS:
        if old.get(element) != new.get(element):
            was, now = ("; ".join(values.get(element, ())) for values in (old, new))
            yield Correction(element, str(element), was, now)
    facts = zip(_facts(before).items(), _facts(after).values(), strict=True)
    yield from (Correction(None, label, was, now) for (label, was), now in facts if was != now)


def _facts(one: Description) -> dict[str, str]:
    return {
        _("Format"): f"{one.card.format} {Format(one.card.format).label}",
        _("Place"): one.parent.label if one.parent else "",
        _("Centre"): one.centre.name,
        _("Kept aside"): "; ".join(f"{kept.column}: {kept.value}" for kept in one.card.kept),
    }
