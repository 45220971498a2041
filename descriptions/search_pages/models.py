from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

LONGEST_NAME = 120


class SavedSearch(models.Model):
    """What was asked, not what was found: it runs afresh each time that it is opened."""

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="saved_searches", db_index=False
    )
    name = models.CharField(_("name"), max_length=LONGEST_NAME)
    query = models.TextField()  # see Criteria.query_string

    class Meta:
        constraints = (models.UniqueConstraint(fields=["user", "name"], name="one_search_a_name"),)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return f"{reverse('search')}?{self.query}"
