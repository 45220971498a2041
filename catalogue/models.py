from typing import Self

from django.conf import settings
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _


class Catalogue(models.Model):
    """How the archive presents itself to the public. There is one."""

    opened = models.BooleanField(_("open to the public"), default=False)
    archive_name = models.CharField(_("name of the archive"), max_length=200, blank=True)
    welcome = models.TextField(_("words of welcome"), max_length=2_000, blank=True)
    contact_email = models.EmailField(_("e-mail address"), blank=True)
    visiting = models.TextField(_("address and opening hours"), max_length=2_000, blank=True)
    logo = models.BinaryField(null=True)  # a PNG that AIDA drew itself from the upload
    logo_digest = models.CharField(max_length=16, blank=True, editable=False)

    class Meta:
        verbose_name = _("public catalogue")
        verbose_name_plural = _("public catalogue")

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> Self:
        return cls.objects.defer("logo").filter(pk=1).first() or cls(pk=1)

    @property
    def name(self) -> str:
        return self.archive_name or gettext("Catalogue of the archive")

    @property
    def is_open(self) -> bool:
        return self.opened or settings.PUBLIC_CATALOGUE
