"""What the public may see. Pages, public exports and OAI-PMH all ask here.

Nothing is stored about it: the answer follows from the cards and the charts as they stand, so no
move, undo or import can leave it out of date.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.db.models.expressions import RawSQL

from classification.models import Entry
from descriptions.description import Description, Inherited
from descriptions.method import ELEMENTS, Element, under
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.surroundings import add_relations

INTERNAL: frozenset[Element] = frozenset(
    {
        *under(el.shelf_mark),
        el.provenance,
        el.rights_holders,
        el.administration_notes,
        *under(el.administration_notes),
    }
    - {el.call_numbers}
)
PUBLIC_ELEMENTS = tuple(element for element in ELEMENTS if element not in INTERNAL)

# CROSS JOIN makes SQLite start from the few entries that are withheld.
_WITHHELD_BRANCHES = (
    "SELECT below.id FROM classification_entry above CROSS JOIN classification_entry below"
    " WHERE above.withheld AND below.fonds_id = above.fonds_id"
    " AND below.lft BETWEEN above.lft AND above.rght"
)


def withheld_entries() -> RawSQL:
    """A subquery: the keys of the entries that are withheld, or lie below one that is."""
    return RawSQL(_WITHHELD_BRANCHES, ())


def public_cards(among: QuerySet[Card] | None = None) -> QuerySet[Card]:
    """Published, inside no unpublished composite unit, and below no withheld entry."""
    # Worded as the condition of the index "unpublished_holders", which answers it.
    unpublished_above = Card.objects.filter(
        published=False,
        rght__gt=F("lft") + 1,
        tree_id=OuterRef("tree_id"),
        lft__lt=OuterRef("lft"),
    ).filter(rght__gt=OuterRef("rght"))
    cards = Card.objects.all() if among is None else among
    return cards.filter(
        ~Q(entry__in=withheld_entries()), ~Exists(unpublished_above), published=True
    )


def public_entry_ids(fonds_id: int | None = None) -> set[int]:
    """The chart entries that lead to a public card, in one fonds or in all."""
    entries: QuerySet[Any] = Entry.objects.order_by()
    if fonds_id:
        entries = entries.filter(fonds=fonds_id)
    # Whatever is public hangs from a published card that hangs from the entry itself.
    outermost = Card.objects.filter(published=True, parent=None, entry=OuterRef("pk"))
    holding = entries.exclude(pk__in=withheld_entries()).filter(Exists(outermost))
    parents = dict(entries.values_list("pk", "parent"))
    shown: set[int] = set()
    for pk in holding.values_list("pk", flat=True):
        step = pk
        while step and step not in shown:
            shown.add(step)
            step = parents.get(step)
    return shown


def as_public(described: Sequence[Description], *, relations: bool = False) -> list[Description]:
    """Copies of public cards, and of the units above them, with nothing internal. Never save one.

    With `relations`, 2.3.10 lists the public cards that each holds; without, it is left out.
    """
    done: dict[int, Description] = {}
    copies = [_stripped(one, done) for one in described]
    if relations:
        add_relations(copies, among=public_cards())
    return copies


def _stripped(one: Description, done: dict[int, Description]) -> Description:
    if id(one) not in done:
        values = {e: held for e, held in one.card.values.items() if e not in INTERNAL}
        derived = one.derived
        if el.relations in derived:
            derived = {e: held for e, held in derived.items() if e is not el.relations}
        card = replace(one.card, values=values, kept=(), internal=False)
        # The parent comes afterwards: without its kept-aside values it would inherit too much.
        copy = Description(card, one.entry, one.centre, one.subdivisions, None, derived)
        copy.parent = _stripped(one.parent, done) if one.parent else None
        copy.inherited = {
            element: Inherited(held, _stripped(source, done))
            for element, (held, source) in one.inherited.items()
            if element not in INTERNAL
        }
        done[id(one)] = copy
    return done[id(one)]
