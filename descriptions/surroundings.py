"""Reading cards whole: with their entry, their centre and the composite units above them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from classification.models import Entry, Subdivision
from classification.nested_sets import DEEPEST
from classification.rules import too_deep
from descriptions.cards import CardData, Values
from descriptions.description import Description, from_the_chart
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage import keys
from descriptions.storage.reading import read_by_pk, read_cards
from history.database import batches
from tables.models import Term


def describe(which: QuerySet[Card]) -> list[Description]:
    """The cards of a queryset, in its order. The queries do not grow with their number."""
    return Surroundings().describe(read_cards(which))


def describe_one(**lookup: Any) -> Description:
    """Raises Card.DoesNotExist."""
    if found := describe(Card.objects.filter(**lookup)):
        return found[0]
    raise Card.DoesNotExist


def describe_each(pks: Iterable[int]) -> Iterator[Description]:
    """Any number of cards, in the order given, a batch in memory at a time."""
    for batch in batches(pks):
        cards = read_by_pk(batch)
        yield from Surroundings().describe([cards[pk] for pk in batch if pk in cards])


def add_relations(described: Sequence[Description], among: QuerySet[Card] | None = None) -> None:
    """Fill 2.3.10, the list of what each composite unit holds. It is long, so it is asked for."""
    cards = Card.objects.all() if among is None else among
    held = defaultdict(list)
    composites = {one.card.pk: one for one in described if one.card.is_composite}
    columns = ("parent", "format", el.file_number.name, el.document_number.name, el.title.name)
    children = cards.filter(parent__in=keys.among(composites)).order_by("parent_id", "position")
    for parent, format, file, document, title in children.values_list(*columns):
        number = file if format == Format.COMPOSITE else document
        held[parent].append(". ".join(filter(None, (number, title))) or _("Untitled"))
    for pk, labels in held.items():
        composites[pk].derived = composites[pk].derived | {el.relations: tuple(labels)}


class Surroundings:
    """What stands around the cards of one operation, each thing read once.

    A plan may put in unsaved entries and cards, under negative keys, to see how they would be.
    """

    def __init__(self) -> None:
        self.entries: dict[int, Entry] = {}
        self.cards: dict[int, CardData] = {}
        self.centres: dict[int, Term] = {}
        self.subdivisions: dict[int, Subdivision] = {}
        self._composites: dict[int, Description] = {}
        self._from_chart: dict[tuple[int, tuple[int, ...], bool], Values] = {}

    def describe(self, cards: Sequence[CardData]) -> list[Description]:
        """Also brings each card in line with what it must follow: see `_follow`."""
        self.load(cards)
        return [self.describe_loaded(card) for card in cards]

    def load(self, cards: Sequence[CardData]) -> None:
        self.cards.update({card.pk: card for card in cards if card.pk})
        loaded = newest = list(cards)
        while wanted := {card.parent_id for card in newest if card.parent_id} - self.cards.keys():
            newest = list(read_by_pk(wanted).values())
            self.cards.update({card.pk: card for card in newest})
            loaded = loaded + newest
        entries = Entry.objects.select_related("parent", "fonds")
        self.entries |= entries.in_bulk({card.entry_id for card in loaded} - self.entries.keys())
        centres = {card.centre_id for card in loaded} - self.centres.keys()
        self.centres |= Term.objects.in_bulk(centres)
        subdivisions = {pk for card in loaded for pk in card.subdivision_ids}
        self.subdivisions |= Subdivision.objects.in_bulk(subdivisions - self.subdivisions.keys())

    def describe_loaded(self, card: CardData, below: tuple[int, ...] = ()) -> Description:
        parent = self._parent(card, below) if card.parent_id else None
        if parent:
            self._follow(card, parent)
            number = parent.get(el.file_number)
            derived = self._chart_values(parent.entry, parent.subdivisions, card.format)
            if number and not card.is_composite:
                derived = derived | {el.file_number: number}
            return Description(
                card, parent.entry, parent.centre, parent.subdivisions, parent, derived
            )
        entry = self.entries.get(card.entry_id)
        if entry is None or card.centre_id not in self.centres:
            raise ValidationError(_("Its place in the chart no longer exists. Choose another."))
        if not card.is_unit and entry.level and el.level in card.values:
            card.values[el.level] = (str(entry.level),)
        subdivisions = tuple([self.subdivisions[pk] for pk in card.subdivision_ids])
        derived = self._chart_values(entry, subdivisions, card.format)
        return Description(card, entry, self.centres[card.centre_id], subdivisions, None, derived)

    @staticmethod
    def _follow(card: CardData, parent: Description) -> None:
        """What a composite unit holds shares its classification, centre and file number."""
        card.entry_id, card.centre_id = parent.card.entry_id, parent.card.centre_id
        card.subdivision_ids = ()
        if not card.is_composite and card.values.get(el.file_number) == parent.get(el.file_number):
            del card.values[el.file_number]

    def _parent(self, card: CardData, below: tuple[int, ...]) -> Description:
        pk = card.parent_id or 0
        if pk not in self._composites:
            if pk == card.pk or pk in below:
                raise ValidationError(
                    _("Nothing can be placed inside itself. Choose another place.")
                )
            if pk not in self.cards:
                raise ValidationError(_("The unit that held it no longer exists. Choose another."))
            if len(below) > DEEPEST:
                raise ValidationError(too_deep())
            parent = self.describe_loaded(self.cards[pk], (*below, card.pk))
            if len(parent.ancestors) >= DEEPEST:
                raise ValidationError(too_deep())
            self._composites[pk] = parent
        return self._composites[pk]

    def _chart_values(
        self, entry: Entry, subdivisions: tuple[Subdivision, ...], format: int
    ) -> Values:
        key = (entry.pk, tuple([one.pk for one in subdivisions]), format == Format.GROUPING)
        if key not in self._from_chart:
            self._from_chart[key] = from_the_chart(entry, subdivisions, format)
        return self._from_chart[key]
