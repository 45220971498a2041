"""Addresses that a page has by the hundred, without resolving each one."""

from functools import cache
from uuid import UUID

from django.urls import get_script_prefix, reverse

_NO_CARD = str(UUID(int=0))


def card_url(uuid: UUID) -> str:
    return _around("card", _NO_CARD, get_script_prefix()).format(uuid)


def entry_url(pk: int) -> str:
    return _around("entry", "0", get_script_prefix()).format(pk)


def branch_url(node: str) -> str:
    return _around("branch", "e0", get_script_prefix()).format(node)


@cache
def _around(route: str, example: str, _script_prefix: str) -> str:
    return "{}".join(reverse(route, args=[example]).rsplit(example, 1))
