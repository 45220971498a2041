"""Addresses that are written down: in citations, the sitemap and harvested records."""

from django.conf import settings
from django.http import HttpRequest


def absolute(request: HttpRequest, path: str) -> str:
    """At the installation's public address when it has one, whatever the request was sent to."""
    return f"{settings.SITE_URL}{path}" if settings.SITE_URL else request.build_absolute_uri(path)
