from django.contrib.admin import apps


class AdminSiteConfig(apps.AdminConfig):
    """Stands in for django.contrib.admin in INSTALLED_APPS."""

    default = False
    default_site = "administration.site.Site"
