"""The files of cards, in one query however many cards there are."""

from collections import defaultdict
from collections.abc import Iterable

from django.db.models import Window
from django.db.models.functions import RowNumber

from descriptions.files.media_types import DRAWN
from descriptions.files.models import Attachment
from descriptions.storage import keys


def files_of(card_pks: Iterable[int]) -> dict[int, list[Attachment]]:
    """By card and in order, each with `original`, `signed` and `signed_by`."""
    found = Attachment.objects.filter(card_id__in=keys.among(card_pks)).select_related("original")
    by_card = defaultdict(list)
    for attachment in found.order_by("position", "pk"):
        by_card[attachment.card_id].append(attachment)
    for files in by_card.values():
        by_digest = {one.original_id: one for one in files}
        for one in files:
            if signed := by_digest.get(one.signs):
                one.signed = signed
                signed.signed_by += (one,)
    return dict(by_card)


def files_on(card_pk: int) -> list[Attachment]:
    return files_of([card_pk]).get(card_pk, [])


def covers_of(card_pks: Iterable[int]) -> dict[int, int]:
    """For a list: the key of each card's first file that has a thumbnail."""
    turn = Window(RowNumber(), partition_by="card_id", order_by=("position", "pk"))
    drawn = Attachment.objects.filter(
        card_id__in=keys.among(card_pks), original__media_type__in=DRAWN
    )
    return dict(drawn.annotate(turn=turn).filter(turn=1).values_list("card_id", "pk"))
