"""Which centre holds each row's card."""

from collections import defaultdict

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from classification.models import Entry
from descriptions.cards import CardData, Linked
from descriptions.centres import usual_centre
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.rows import read_cards
from exchange.importing.cells.cell_reading import CellReader
from exchange.importing.drafts import Draft
from exchange.importing.places.chart_plan import lineage
from tables.catalogue import CENTRES
from tables.models import Term
from tables.vocabulary import Vocabulary


class Centres:
    """The row's own, else the import's, else that of the nearest grouping or fonds card."""

    def __init__(self, given: str, by: User, vocabulary: Vocabulary, reader: CellReader) -> None:
        self._by, self._reader = by, reader
        self.given = vocabulary.find(CENTRES, given) if given else None
        if given and (self.given is None or self.given.status != Term.Status.ACCEPTED):
            raise ValidationError(
                _("There is no centre “%(code)s”. An administrator adds centres to their table.")
                % {"code": given}
            )
        self._usual = self.given or usual_centre(by)
        self._cards: dict[int, dict[int, CardData]] = defaultdict(dict)  # by entry, then centre
        self._loaded: set[int | None] = set()
        self._nearest: dict[int, int] = {}

    def describing(self, entry: Entry) -> dict[int, CardData]:
        """An entry's cards, stored or planned, by centre."""
        if entry.fonds_id not in self._loaded:
            self._loaded.add(entry.fonds_id)
            for card in read_cards(Card.objects.filter(fonds=entry.fonds_id, format__lt=2)):
                self._cards[card.entry_id][card.centre_id] = card
        return self._cards[entry.pk]

    def plan(self, card: CardData) -> None:
        self._cards[card.entry_id][card.centre_id] = card
        self._nearest.clear()

    def own(self, draft: Draft) -> Linked | None:
        """What 1.1.1 says. Only formats 0 and 1 show it, but it tells any card's centre."""
        cells = draft.cells.get(el.centre_code.code)
        if not cells:
            return Linked.of(self.given) if self.given and not draft.is_unit else None
        reading = self._reader.read(el.centre_code.code, cells, 0)
        draft.kept += reading.kept
        draft.findings += reading.findings
        return next(
            (v for v in reading.values.get(el.centre_code, ()) if isinstance(v, Linked)), None
        )

    def around(self, entry: Entry) -> int:
        if self.given:
            return self.given.pk
        if entry.pk not in self._nearest:
            held = (centre for above in lineage(entry) for centre in self.describing(above))
            self._nearest[entry.pk] = next(filter(self._by.can_write_in, held), self._usual.pk)
        return self._nearest[entry.pk]
