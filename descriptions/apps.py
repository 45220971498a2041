from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class DescriptionsConfig(AppConfig):
    name = "descriptions"
    verbose_name = _("Descriptions")
