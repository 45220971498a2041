"""Terms that a colleague renamed or approved between planning an import and writing it."""

from collections.abc import Sequence

from descriptions.cards import CardData, Linked
from tables.models import Term

Wording = tuple[int, str, bool]  # a term's key and notation, and whether it awaits approval


def wordings_in(cards: Sequence[CardData]) -> set[Wording]:
    return {
        _wording(value)
        for card in cards
        for element, values in card.values.items()
        if element.linked
        for value in values
        if isinstance(value, Linked)
    }


def relink(cards: Sequence[CardData], planned: set[Wording]) -> bool:
    """Word the cards' terms as they now stand, under the write lock. True if any had changed."""
    terms = Term.objects.in_bulk({pk for pk, _notation, _proposed in planned})
    current = {_wording(Linked.of(term)) for term in terms.values()}
    changed = {pk: terms[pk] for pk, _notation, _proposed in planned - current if pk in terms}
    if not changed:
        return False
    for card in cards:
        for element, values in card.values.items():
            card.values[element] = tuple(
                Linked.of(changed[value.term_id], value.remark)
                if isinstance(value, Linked) and value.term_id in changed
                else value
                for value in values
            )
    return True


def _wording(value: Linked) -> Wording:
    return value.term_id, value.term_name, value.proposed
