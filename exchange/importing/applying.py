"""Writing a plan, in short transactions so that colleagues keep saving."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import IntegrityError
from django.utils.translation import gettext as _

from classification.positions import as_listed
from descriptions.models import Card
from descriptions.storage.writer import Stale, write_cards
from exchange.importing.chart_plan import ChartPlan
from exchange.importing.drafts import Draft
from exchange.importing.models import ImportedRow
from exchange.importing.stages import Progress, Stage
from exchange.importing.term_plan import TermPlan
from exchange.importing.updating import remembered
from history.database import BATCH, batches, insert_rows, reserve_ids, write_lock
from history.models import ChangeSet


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
    cards = [draft.card for draft in drafts if draft.card]
    with write_lock():
        planned = [card.pk for card in cards if card.pk < 0]
        real = dict(zip(planned, reserve_ids(Card, len(planned)), strict=True))
    for card in cards:
        if card.pk < 0:
            card.pk = real[card.pk]
            card.position = as_listed(card.pk) if card.pinned else ""
        card.entry_id = entries.get(card.entry_id, card.entry_id)
        card.parent_id = real.get(card.parent_id or 0, card.parent_id)
        if card.subdivision_ids:
            card.subdivision_ids = tuple(subdivisions.get(pk, pk) for pk in card.subdivision_ids)
    for done, batch in enumerate(batches(drafts)):
        progress(done * BATCH, len(drafts), Stage.WRITING.label)
        try:
            with write_lock():
                write_cards([draft.card for draft in batch if draft.card], changeset)
                _remember(batch, changeset)
        except (Stale, IntegrityError) as clash:
            raise ValidationError(
                _("A card or a table changed meanwhile, so nothing was imported. Import it again.")
            ) from clash


def _remember(drafts: Sequence[Draft], changeset: ChangeSet) -> None:
    pk = changeset.pk
    rows = [
        (pk, d.card.pk, d.fonds.pk, d.inventory or pk, d.key, d.digest, remembered(d))
        for d in drafts
        if d.card and d.fonds
    ]
    columns = ("changeset_id", "card_id", "fonds_id", "inventory", "key", "digest", "fingerprint")
    insert_rows(ImportedRow, columns, rows)
