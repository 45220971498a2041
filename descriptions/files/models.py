"""An original is some bytes, kept once. An attachment puts it on a card under a name."""

from functools import cached_property

from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from descriptions.files.media_types import MediaType, media_type
from descriptions.files.signatures.facts import Signature
from history.models import Tracked

LONGEST_NAME = 255


class Original(models.Model):
    """Never changed or deleted, since history may bring back an attachment that needs it."""

    sha256 = models.CharField(primary_key=True, max_length=64)
    # Exchange formats and signatures name a file by these.
    sha1 = models.CharField(max_length=40)
    sha512 = models.CharField(max_length=128)
    size = models.BigIntegerField()
    media_type = models.CharField(max_length=100)  # found from the content
    signature_facts = models.JSONField(default=list, blank=True)
    received_at = models.DateTimeField(default=timezone.now)

    class Meta:
        verbose_name = _("original")
        verbose_name_plural = _("originals")

    def __str__(self) -> str:
        return self.sha256

    @property
    def type(self) -> MediaType:
        return media_type(self.media_type)

    @property
    def digests(self) -> set[str]:
        return {self.sha1, self.sha256, self.sha512}

    @cached_property
    def signatures(self) -> list[Signature]:
        """What the signatures in it say of themselves. None of them has been validated."""
        return [Signature.from_json(facts) for facts in self.signature_facts]


class Attachment(Tracked):
    # A plain number, so that it outlives a deletion and is there again after a restoration.
    card_id = models.BigIntegerField(_("card"))
    original = models.ForeignKey(Original, models.PROTECT, related_name="attachments")
    name = models.CharField(_("name"), max_length=LONGEST_NAME)
    position = models.PositiveIntegerField()
    # On a detached signature: the SHA-256 of the file of this card that it signs.
    signs = models.CharField(max_length=64, blank=True)

    tracked = ("card_id", "original_id", "name", "position", "signs")

    # Both are set by `listing.files_of`.
    signed: "Attachment | None" = None
    signed_by: tuple["Attachment", ...] = ()

    class Meta:
        verbose_name = _("digital file")
        verbose_name_plural = _("digital files")
        constraints = (
            models.UniqueConstraint(fields=["card_id", "original"], name="one_copy_a_card"),
        )

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        same = Attachment.objects.filter(card_id=self.card_id, original=self.original_id)
        if same.exclude(pk=self.pk).exists():
            raise ValidationError(gettext("The card has this file already."))
