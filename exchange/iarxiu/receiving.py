"""Giving imported cards their files, their exchange values and their receipts."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple
from uuid import UUID

from django.utils.translation import gettext as _

from descriptions.description import Description
from descriptions.files.actions import add_files
from descriptions.files.originals import Received, receive
from descriptions.models import Card
from descriptions.surroundings import describe
from exchange.iarxiu.crosswalk import ELEMENT_OF
from exchange.iarxiu.describing import Describer, baseline_of, receipts_of
from exchange.iarxiu.models import Receipt, ReceivedFile
from exchange.iarxiu.profile import IARXIU
from exchange.iarxiu.reading.files import ReadFile
from exchange.iarxiu.reading.structure import ReadUnit
from exchange.importing.stages import Progress
from exchange.values.models import ExchangeValue
from history.database import batches, write_lock
from history.models import ChangeSet
from history.recording import store

_CARDS_AT_A_TIME = 50


class Landing(NamedTuple):
    uuid: UUID  # of its card
    unit: ReadUnit
    entered: dict[str, str]  # its exchange values


def awaited(receipt: Receipt | None, unit: ReadUnit) -> list[ReadFile]:
    """The files that come now and did not before. One that was removed since stays removed."""
    earlier = {one["name"] for one in receipt.files if one["sha256"]} if receipt else set()
    return [file for file in unit.files if file.path and file.name not in earlier]


def land(landings: Sequence[Landing], changeset: ChangeSet, progress: Progress) -> None:
    """Their cards are written, and come parents first."""
    for done, batch in enumerate(batches(landings, _CARDS_AT_A_TIME)):
        cards = describe(Card.objects.filter(uuid__in=[landing.uuid for landing in batch]))
        described = {one.card.uuid: one for one in cards}
        present = [(described[one.uuid], one) for one in batch if one.uuid in described]
        receipts = receipts_of([one.card.pk for one in cards])
        stored: dict[ReadFile, Received] = {}
        for one, landing in present:
            progress(done * _CARDS_AT_A_TIME, len(landings), _("Attaching the files"))
            stored |= _stored(awaited(receipts.get(one.card.pk), landing.unit))
        with write_lock():
            _add_receipts(
                [pair for pair in present if pair[0].card.pk not in receipts], receipts, changeset
            )
            for one, landing in present:
                _attach(receipts[one.card.pk], landing.unit.files, stored, changeset)


def _stored(files: Iterable[ReadFile]) -> dict[ReadFile, Received]:
    stored = {}
    for file in files:
        assert file.path
        with file.path.open("rb") as stream:
            stored[file] = receive(stream, file.name)
    return stored


def _add_receipts(
    new: Sequence[tuple[Description, Landing]], receipts: dict[int, Receipt], changeset: ChangeSet
) -> None:
    for one, landing in new:
        for name, text in landing.entered.items():
            keys = {"card_id": one.card.pk, "profile": IARXIU.key, "field": name}
            store(ExchangeValue(text=text, **keys), changeset)
    stated = Describer(IARXIU).stated([one for one, _landing in new])
    for (one, landing), said in zip(new, stated, strict=True):
        pk, values = one.card.pk, landing.unit.block.values
        # What the package left out and the card has of its own was given with --set: an edit.
        own = {field.name for field, element in ELEMENT_OF.items() if element in one.card.values}
        received = {k: text for k, text in said.items() if k in values or k not in own}
        receipts[pk] = Receipt(card_id=pk, values=values, baseline=baseline_of(one, received))


def _attach(
    receipt: Receipt,
    files: Sequence[ReadFile],
    stored: dict[ReadFile, Received],
    changeset: ChangeSet,
) -> None:
    earlier: dict[str, ReceivedFile] = {one["name"]: one for one in receipt.files if one["sha256"]}
    digests = {file: earlier[file.name]["sha256"] for file in files if file.name in earlier}
    digests |= {file: stored[file].original.sha256 for file in files if file in stored}
    arriving = []
    for file in filter(stored.__contains__, files):
        signs = digests.get(file.signs, "") if file.signs else ""
        arriving.append(stored[file]._replace(signs="" if signs == digests[file] else signs))
    if arriving:
        add_files(receipt.card_id, arriving, changeset)
    receipt.files = [
        ReceivedFile(
            id=file.id,
            name=file.name,
            media_type=file.media_type,
            checksum=file.checksum,
            sha256=digests.get(file, ""),
            signatures=[block.values for block in file.signatures],
        )
        for file in files
    ]
    store(receipt, changeset)
