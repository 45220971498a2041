"""Writing a plan, in short transactions so that colleagues keep saving."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import IntegrityError
from django.utils.translation import gettext as _

from classification.positions import as_listed
from descriptions.models import Card
from descriptions.search.index import own_words
from descriptions.storage.writer import Stale, write_cards
from exchange.importing.drafts import Draft
from exchange.importing.matches.updating import remembered
from exchange.importing.models import ImportedRow
from exchange.importing.places.chart_plan import ChartPlan
from exchange.importing.relinking import relink, wordings_in
from exchange.importing.stages import Progress, Stage
from exchange.importing.term_plan import TermPlan
from history.database import batches, insert_rows, reserve_ids, write_lock
from history.models import ChangeSet

_BATCH = 2_500  # about half a second under the lock


def apply_plan(
    drafts: Sequence[Draft],
    chart: ChartPlan,
    terms: TermPlan,
    changeset: ChangeSet,
    progress: Progress,
) -> None:
    """The drafts are those to write, parents first."""
    terms.apply(changeset)
    entries, subdivisions = chart.apply(changeset)
    with write_lock():
        planned = [card.pk for draft in drafts if (card := draft.card) and card.pk < 0]
        real = dict(zip(planned, reserve_ids(Card, len(planned)), strict=True))
    for done, batch in enumerate(batches(drafts, _BATCH)):
        progress(done * _BATCH, len(drafts), Stage.WRITING.label)
        cards = [draft.unpacked_card() for draft in batch]
        for card in cards:
            if card.pk < 0:
                card.pk = real[card.pk]
                card.position = (card.position or as_listed(card.pk)) if card.pinned else ""
            card.entry_id = entries.get(card.entry_id, card.entry_id)
            card.parent_id = real.get(card.parent_id or 0, card.parent_id)
            if card.subdivision_ids:
                card.subdivision_ids = tuple(subdivisions.get(k, k) for k in card.subdivision_ids)
        prepared = {card.pk: own_words(card) for card in cards}  # meanwhile, colleagues save
        wordings = wordings_in(cards)
        try:
            with write_lock():
                if relink(cards, wordings):
                    prepared = {}
                write_cards(cards, changeset, prepared=prepared)
                _remember(batch, changeset)
        except (Stale, IntegrityError) as clash:
            raise ValidationError(
                _("A card or a table changed meanwhile, so nothing was imported. Import it again.")
            ) from clash
        for draft in batch:
            draft.card = None


def _remember(drafts: Sequence[Draft], changeset: ChangeSet) -> None:
    pk = changeset.pk
    rows = [
        (pk, d.card.pk, d.fonds.pk, d.inventory or pk, d.key, d.digest, remembered(d))
        for d in drafts
        if d.card
        and d.fonds
        and not d.edited  # the card stays linked to the file that it came from
    ]
    columns = ("changeset_id", "card_id", "fonds_id", "inventory", "key", "digest", "fingerprint")
    insert_rows(ImportedRow, columns, rows)
