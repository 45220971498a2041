"""Addresses and attributes that the catalogue's templates share."""

from django import template
from django.conf import settings
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from descriptions.cards import Linked
from descriptions.method import Element
from descriptions.pages.rows import Row
from descriptions.search.criteria import NAMED, Criteria

register = template.Library()
_FILTER_OF: dict[Element, str] = {element: key for key, element in NAMED.items()}


@register.filter
def public_url(row: Row) -> str:
    if row.uuid:
        return reverse("catalogue:card", args=[row.uuid])
    return reverse("catalogue:entry", args=[row.key.pk])


@register.filter
def search_for(element: Element, value: str) -> str:
    """The search for every card that has this producer or descriptor."""
    name = value.term_name if isinstance(value, Linked) else value
    criteria = Criteria().with_filter(_FILTER_OF[element], name)
    return f"{reverse('catalogue:search')}?{criteria.query_string()}"


@register.simple_tag
def archive_language() -> SafeString:
    """Marks what the archive wrote, so that a screen reader says it in the right voice."""
    return format_html('lang="{}"', settings.LANGUAGE_CODE)
