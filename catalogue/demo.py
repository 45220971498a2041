"""The demo archive's public face."""

import tomllib

from django.conf import settings

from catalogue.models import Catalogue


def open_demo_catalogue() -> None:
    archive = tomllib.loads((settings.FIXTURES_DIR / "demo" / "archive.toml").read_text("utf-8"))
    Catalogue(pk=1, opened=True, **archive["catalogue"]).save()
