"""What the staff's page of a card says about its public side."""

from typing import Any

from django import template

from catalogue.models import Catalogue
from descriptions.description import Description
from descriptions.publishing.standing import standing_of

register = template.Library()


@register.simple_tag
def public_side(one: Description | str) -> dict[str, Any]:
    """The page of an entry that has no card passes an empty text."""
    if not isinstance(one, Description):
        return {}
    standing = standing_of(one)
    return {"standing": standing, "is_open": standing.is_public and Catalogue.current().is_open}


@register.simple_tag
def catalogue_is_open() -> bool:
    return Catalogue.current().is_open
