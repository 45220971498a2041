"""Matching rows to cards by the columns that the user says identify them."""

from collections import defaultdict
from collections.abc import Sequence

from django.utils.translation import gettext as _

from descriptions.cards import CardData
from descriptions.description import Description
from descriptions.method import Element
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.rows import read_by_pk
from descriptions.surroundings import describe_each
from exchange import targets
from exchange.importing.cells.cell_reading import CellReader
from exchange.importing.drafts import Draft
from exchange.importing.matches.fingerprints import id_key
from exchange.importing.matches.matching import Earlier
from exchange.importing.places.hierarchy import grouped
from tables.folding import key_of

Key = tuple[object, ...]


def match_by_keys(
    drafts: Sequence[Draft], fonds_id: int, earlier: dict[int, Earlier], reader: CellReader
) -> None:
    """Any card of the fonds may match, imported or not. Two rows or two cards with one key fail."""
    for keys, rows in grouped(drafts, lambda d: not d.stored and d.origin.keys).items():
        assert isinstance(keys, tuple)
        cards: dict[Key, list[int]] = defaultdict(list)
        for one in describe_each(Card.objects.filter(fonds=fonds_id).values_list("pk", flat=True)):
            row = earlier.get(one.card.pk)
            cards[min(one.card.format, 3), *(_of_card(one, t, row) for t in keys)].append(
                one.card.pk
            )
        matched: dict[Draft, int] = {}
        for key, sharing in grouped(rows, lambda d: _row_key(d, reader)).items():
            found = cards.get(key, []) if isinstance(key, tuple) else []
            if found and len(found) + len(sharing) > 2:
                for draft in sharing:
                    message = _(
                        "The key columns do not tell this row's card from another. Add one."
                    )
                    draft.fail("duplicate", None, message)
            elif found:
                matched[sharing[0]] = found[0]
        stored: dict[int, CardData] = read_by_pk(matched.values())
        for draft, pk in matched.items():
            draft.stored = stored.get(pk)
            if row := earlier.pop(pk, None):
                draft.earlier, draft.inventory = row.fingerprint, row.inventory


def _row_key(draft: Draft, reader: CellReader) -> Key | None:
    parts = [_of_row(draft, target, reader) for target in draft.origin.keys]
    return (min(draft.format, 3), *parts) if any(parts) else None


def _of_row(draft: Draft, target: str, reader: CellReader) -> object:
    cells = draft.cells.get(target)
    if not cells:
        return ""
    if target == targets.ID:
        return id_key(draft.text(target))
    values = None
    if element := _element(target, draft.format):
        if target in targets.DATE_TARGETS:
            reading = reader.span(tuple(c.saying(c.text) for c in cells), None, None, True)
        else:
            reading = reader.read(element.code, cells, draft.format)
        values = reading.values.get(element)
    return key_of("; ".join(values or [cell.text for cell in cells]))


def _of_card(one: Description, target: str, row: Earlier | None) -> object:
    if target == targets.ID:
        return row and row.key
    element = _element(target, one.card.format)
    aside = (
        kept.value
        for kept in one.card.kept
        if (kept.element == element.code if element else targets.kept_target(kept.column) == target)
    )
    return key_of("; ".join((element and one.get(element)) or aside))


def _element(target: str, format: int) -> Element | None:
    if target == targets.CODE:
        return (el.fonds_code, el.entry_code, el.file_number, el.document_number)[min(format, 3)]
    if target == el.end_date.code:
        return el.end_date
    return next(iter(targets.elements_of(target)), None)
