"""Cards as the API shows them."""

from collections.abc import Iterable
from typing import Any
from uuid import UUID

from accounts.models import User
from descriptions.as_json import card_json
from descriptions.description import Description
from descriptions.pages.frame import find_card
from descriptions.surroundings import add_relations, describe_each


def whole_card(uuid: UUID, user: User) -> Description:
    """Raises Http404."""
    one = find_card(user, uuid)
    add_relations([one])
    return one


def shown_card(uuid: UUID, user: User) -> dict[str, Any]:
    return card_json(whole_card(uuid, user))


def shown_cards(pks: Iterable[int]) -> list[dict[str, Any]]:
    described = list(describe_each(pks))
    add_relations(described)
    return [card_json(one) for one in described]
