"""The block that describes each card.

A value comes from the card, or else from an exchange value. A card that came in a package says
what the package said, for as long as neither of those has changed since.
"""

from collections.abc import Collection, Sequence

from descriptions.description import Description
from descriptions.method import elements as el
from descriptions.publishing.open_files import Access, FreeAccess
from descriptions.publishing.restrictions import kept_aside_about_access
from descriptions.storage import keys
from exchange.iarxiu import fields as f
from exchange.iarxiu.crosswalk import ELEMENT_OF, type_of
from exchange.iarxiu.models import Receipt
from exchange.iarxiu.vocabularies import DOCUMENT_IN_FILE, FILE, LONE_DOCUMENT, Block, Vocabulary
from exchange.values.fields import Field, Profile
from exchange.values.resolving import Resolver
from tables.folding import one_line

Stated = dict[str, str]  # by the element's name


def vocabulary_of(one: Description, *, alone: bool) -> Vocabulary:
    if one.card.is_composite:
        return FILE
    return LONE_DOCUMENT if alone else DOCUMENT_IN_FILE


def receipts_of(pks: Collection[int]) -> dict[int, Receipt]:
    return {one.card_id: one for one in Receipt.objects.filter(card_id__in=keys.among(pks))}


class Describer:
    """It reads the charts' defaults once, so make one for each export."""

    def __init__(self, profile: Profile) -> None:
        self._resolver, self._access = Resolver(profile), FreeAccess()

    def stated(self, described: Sequence[Description]) -> list[Stated]:
        """What each card and its exchange values say."""
        found = []
        for one, resolved in zip(described, self._resolver.resolve(described), strict=True):
            stated = {field.name: "\n".join(held.values) for field, held in resolved.items()}
            if self._access.of(one) == Access.FREE:
                stated[f.access.name] = f.PUBLIC
            elif kept_aside_about_access(one):
                stated[f.access.name] = f.RESTRICTED
            found.append(stated)
        return found


def baseline_of(one: Description, stated: Stated) -> Stated:
    """A received reference code stands in 1.1.6, and holds wherever the card is moved."""
    return stated | {f.reference.name: one.first(el.original_number)}


def block_of(
    one: Description,
    vocabulary: Vocabulary,
    stated: Stated,
    receipt: Receipt | None,
    *,
    has_files: bool,
) -> Block:
    now, values = baseline_of(one, stated), {}
    for name, field in vocabulary.named.items():
        candidates = [stated.get(name), _implied(field, one, has_files=has_files)]
        if receipt and now.get(name) == receipt.baseline.get(name):
            if name not in receipt.values and field not in vocabulary.obligatory:
                continue
            candidates.insert(0, receipt.values.get(name))
        fitting = (f.fitted(field, text) for text in candidates if text is not None)
        if (text := next((text for text in fitting if text is not None), None)) is not None:
            values[name] = text
    return Block(vocabulary, values)


def kept_aside_for(field: Field, one: Description) -> str:
    """A value that AIDA's tables lack is still what the card says, and iArxiu takes any text."""
    if field not in (f.class_code, f.series, f.producer, f.support):
        return ""
    holder = (one.ancestors or [one])[0] if field in (f.class_code, f.series) else one
    kept = (kept for kept in holder.card.kept if kept.element == ELEMENT_OF[field].code)
    return "; ".join(dict.fromkeys(one_line(one.value) for one in kept))


def _implied(field: Field, one: Description, *, has_files: bool) -> str | None:
    """For when neither the card's elements nor an exchange value say."""
    if field is f.access:
        return f.RESTRICTED
    if field is f.document_type:
        return type_of(one) or None
    return kept_aside_for(field, one) or (
        f.ELECTRONIC if field is f.support and has_files else None
    )
