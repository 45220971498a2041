"""How deep each row of a file lies, when its parents may go round in a circle."""

from collections.abc import Iterable
from typing import Protocol, Self, TypeVar

from django.utils.translation import gettext as _

from descriptions.method import Element


class Nested(Protocol):
    parent: Self | None

    def fail(self, code: str, element: Element | None, message: str) -> None: ...


Row = TypeVar("Row", bound=Nested)


def depths_of(rows: Iterable[Row], parent_element: Element | None = None) -> dict[Row, int]:
    """Parents first, from 0. The rows of a cycle fail on `parent_element`, and lose the parent."""
    depths: dict[Row, int] = {}
    for row in rows:
        chain: dict[Row, None] = {}
        link: Row | None = row
        while link and link not in depths and link not in chain:
            chain[link] = None
            link = link.parent
        if link in chain:
            message = _("This row ends up inside itself. Correct its parent.")
            for member in list(chain)[list(chain).index(link) :]:
                member.parent = None
                member.fail("cycle", parent_element, message)
        for member in reversed(chain):
            depths[member] = depths[member.parent] + 1 if member.parent else 0
    return depths
