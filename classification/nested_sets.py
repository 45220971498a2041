"""MPTT numbers, derived from parent and position.

django-mptt takes no locks and numbers a new root `max + 1`, so it only reads here. A tree's number
is its root's primary key, and writers call `renumber` under the write lock.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from django.db import models
from mptt.models import MPTTModel

from classification.positions import PositionField
from history.database import update_rows

DEEPEST = 50
NUMBERS = ("tree_id", "lft", "rght", "depth")
Numbers = tuple[int, int, int, int]


class Node(MPTTModel, models.Model):  # type: ignore[misc, django-manager-missing]
    position = PositionField(default="", editable=False)
    tree_id = models.BigIntegerField(default=0, editable=False)
    lft = models.PositiveIntegerField(default=1, editable=False)
    rght = models.PositiveIntegerField(default=2, editable=False)
    depth = models.PositiveIntegerField(default=0, editable=False)

    class Meta:
        abstract = True

    class MPTTMeta:
        level_attr = "depth"

    def save(self, *args: Any, **kwargs: Any) -> None:
        models.Model.save(self, *args, **kwargs)

    def siblings(self) -> "models.QuerySet[Any]":
        nodes: models.QuerySet[Any] = type(self)._base_manager.all()
        return nodes.filter(parent=self.parent_id).exclude(pk=self.pk)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        return models.Model.delete(self, *args, **kwargs)


def renumber(nodes: "models.QuerySet[Any]") -> None:
    """Write the numbers of whole trees, touching only the rows that change."""
    update_rows(nodes.model, NUMBERS, list(misnumbered(nodes)))


def misnumbered(nodes: "models.QuerySet[Any]") -> Iterator[tuple[int, ...]]:
    """The right numbers, then the primary key, of each node of whole trees that has others."""
    rows = list(nodes.order_by().values_list("pk", "parent_id", "position", *NUMBERS))
    right = numbered(row[:3] for row in rows)
    if astray := sorted(row[0] for row in rows if row[0] not in right):
        raise RuntimeError(f"Nodes with no root: {astray[:10]}")
    return ((*right[row[0]], row[0]) for row in rows if right[row[0]] != row[3:])


def numbered(nodes: Iterable[tuple[int, int | None, str]]) -> dict[int, Numbers]:
    """From (key, parent, position): the numbers of each node whose root is among them."""
    children: dict[int | None, list[tuple[str, int]]] = defaultdict(list)
    for pk, parent, position in nodes:
        children[parent].append((position, pk))
    right: dict[int, Numbers] = {}

    def visit(pk: int, tree: int, left: int, depth: int) -> int:
        edge = left + 1
        for _position, child in sorted(children[pk]) if pk in children else ():
            edge = visit(child, tree, edge, depth + 1) + 1
        right[pk] = (tree, left, edge, depth)
        return edge

    for _position, root in children[None]:
        visit(root, root, 1, 0)
    return right
