"""Files in templates. `side` is the namespace of the addresses: the staff's or the public's."""

from collections.abc import Iterable
from typing import Any

from django import template
from django.urls import reverse

from descriptions.files.listing import covers_of
from descriptions.files.media_types import Showing
from descriptions.files.models import Attachment
from descriptions.files.offers import size_in_words
from descriptions.files.originals import LARGEST_FILE
from descriptions.pages.rows import Row
from descriptions.publishing.open_files import public_covers

register = template.Library()
register.filter("size", size_in_words)
register.simple_tag(lambda: str(LARGEST_FILE), name="largest_file")
STAFF, PUBLIC = "files", "catalogue:digital"
_ICONS = {Showing.PAGES: "photograph", Showing.SOUND: "sound", Showing.VIDEO: "audiovisual"}


@register.simple_tag
def thumbnails(lines: Iterable[Any], side: str = STAFF) -> dict[int, str]:
    """The address of each card's thumbnail, for rows or for hits that have one. One query."""
    rows: list[Row] = [getattr(line, "row", line) for line in lines]
    pks = [row.key.pk for row in rows if row.uuid]
    covers = covers_of(pks) if side == STAFF else public_covers(pks)
    return {card: reverse(f"{side}:thumbnail", args=[file]) for card, file in covers.items()}


@register.filter
def thumbnail_among(row: Row, addresses: dict[int, str] | None) -> str:
    return addresses.get(row.key.pk, "") if addresses and row.uuid else ""


@register.filter
def icon(file: Attachment) -> str:
    if file.signed or (file.original.signatures and file.original.type.showing == Showing.DOWNLOAD):
        return "signature"
    return _ICONS.get(file.original.type.showing, "text")
