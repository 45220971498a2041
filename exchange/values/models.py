from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from history.models import Tracked


class ExchangeValue(Tracked):
    """What one field of an exchange format holds for a card, or by default below a chart entry."""

    # Plain numbers, so that it outlives a deletion and is there again after a restoration.
    card_id = models.BigIntegerField(_("card"), null=True, blank=True)
    entry_id = models.BigIntegerField(_("chart entry"), null=True, blank=True)
    profile = models.CharField(_("exchange format"), max_length=30)
    field = models.CharField(_("field"), max_length=100)
    text = models.TextField(_("value"))  # one value a line

    tracked = ("card_id", "entry_id", "profile", "field", "text")

    class Meta:
        verbose_name = _("exchange value")
        verbose_name_plural = _("exchange values")
        constraints = (
            models.UniqueConstraint(fields=["card_id", "profile", "field"], name="once_a_card"),
            models.UniqueConstraint(fields=["entry_id", "profile", "field"], name="once_an_entry"),
            models.CheckConstraint(
                condition=Q(card_id__isnull=True) ^ Q(entry_id__isnull=True), name="one_holder"
            ),
        )

    def __str__(self) -> str:
        return f"{self.profile} {self.field}"

    def clean(self) -> None:
        same = ExchangeValue.objects.filter(
            card_id=self.card_id, entry_id=self.entry_id, profile=self.profile, field=self.field
        )
        if same.exclude(pk=self.pk).exists():
            raise ValidationError(gettext("It has been edited since."))
