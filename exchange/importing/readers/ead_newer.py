"""An old export must not take back the work done on its cards since."""

from collections.abc import Iterator, Mapping

from django.utils.translation import gettext as _

from descriptions.cards import CardData
from descriptions.method import ELEMENTS
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.rows import read_by_pk
from descriptions.validation.findings import Finding
from exchange import targets
from exchange.importing.drafts import Cell, Draft, Notice, Origin
from exchange.importing.matches.fingerprints import id_key
from exchange.importing.models import ImportedRow
from exchange.importing.places.fonds import uuid_in
from history.database import batches

_SAYS_NOTHING = Origin("", frozenset(), listed=True, coded=True, exact=True)


def leave_newer_cards(versions: Mapping[Draft, int]) -> Iterator[Notice]:
    """`versions` are those that the file gives. A public export gives none, so it is never newer.

    A card that was imported under its id before is left to the import's own comparison of cells.
    """
    imported: dict[int | None, set[tuple[int, int]]] = {}
    for batch in batches(versions):
        drafts = {uuid: draft for draft in batch if (uuid := uuid_in(draft, targets.ID))}
        stored = Card.objects.filter(uuid__in=drafts).values_list("uuid", "pk", "version", "fonds")
        newer = {}
        for uuid, pk, version, fonds in stored:
            if version > versions[drafts[uuid]]:
                if fonds not in imported:
                    rows = ImportedRow.objects.filter(fonds_id=fonds or 0)
                    imported[fonds] = set(rows.values_list("card_id", "key"))
                if (pk, id_key(str(uuid))) not in imported[fonds]:
                    newer[pk] = drafts[uuid]
        for pk, card in read_by_pk(newer).items():
            if _differs(newer[pk], card):
                message = _(
                    "This card is newer in the archive than in the file, so it was left as it is. "
                    "To correct it through EAD, export it again."
                )
                yield Notice("", newer[pk].row, Finding("changed-meanwhile", None, message))
            _silence(newer[pk], card)


def _differs(draft: Draft, card: CardData) -> bool:
    return any(
        "\n".join(cell.text for cell in draft.cells.get(element.code, ()))
        != "\n".join(card.values.get(element, ()))
        for element in ELEMENTS
        if element.stored and element is not el.centre_code and element.code in draft.origin.targets
    )


def _silence(draft: Draft, card: CardData) -> None:
    """It still stands for its card, so that what the file has inside it finds its place."""
    format = (Cell(targets.FORMAT, str(card.format)),)
    draft.cells = {targets.ID: draft.cells[targets.ID], targets.FORMAT: format}
    draft.origin, draft.parent, draft.kept = _SAYS_NOTHING, None, ()
    draft.centre_id = card.centre_id
