from django.contrib.admin import apps


class AdminSiteConfig(apps.SimpleAdminConfig):
    """Stands in for django.contrib.admin. Its pages load with the URLs: commands need none."""

    default = False
    default_site = "administration.site.Site"
