from typing import TypedDict

from django.db import models
from django.utils.translation import gettext_lazy as _

from history.models import Tracked


class ReceivedFile(TypedDict):
    id: str  # in the package; empty for a signature block that belongs to no file
    name: str
    media_type: str
    checksum: str  # as "SHA-1:…", or empty
    sha256: str  # empty if the file itself did not come
    signatures: list[dict[str, str]]  # its Voc_signatura blocks


class Receipt(Tracked):
    """What a package said of a card, word for word, so that an export can say it again."""

    # A plain number, so that it outlives a deletion and is there again after a restoration.
    card_id = models.BigIntegerField(_("card"), unique=True)
    values = models.JSONField(default=dict, blank=True)  # by the element's name
    # What AIDA made of the card just after the import. Where that differs now, it has been edited.
    baseline = models.JSONField(default=dict, blank=True)
    files = models.JSONField(default=list, blank=True)  # of ReceivedFile

    tracked = ("card_id", "values", "baseline", "files")

    class Meta:
        verbose_name = _("description received from iArxiu")
        verbose_name_plural = _("descriptions received from iArxiu")

    def __str__(self) -> str:
        return f"iArxiu: {self.values.get('titol') or self.card_id}"
