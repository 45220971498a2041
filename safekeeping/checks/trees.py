"""Both tiers of the hierarchy. Parent and position are the truth, and the numbers follow."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from classification.models import Entry, FondsGroup
from classification.nested_sets import DEEPEST, NUMBERS, numbered
from descriptions.models import Card
from descriptions.storage.keys import among
from history.database import batches, update_rows, write_lock
from jobs.progress import Progress
from safekeeping.checks.problems import Check, Problem, keys_of

_TIERS: tuple[Any, ...] = (FondsGroup, Entry, Card)


def _find(progress: Progress) -> Iterator[Problem]:
    for model in _TIERS:
        nodes, reached = model._base_manager.all(), set[int]()
        total = nodes.count()
        for roots in keys_of(nodes.filter(parent=None)):
            family, wrong = _survey(model, roots)
            reached.update(family)
            for name, (tree, *_others) in zip(_names(model, wrong), wrong.values(), strict=True):
                yield Problem(name, _("Its numbers in the tree are wrong."), (model, tree))
            progress(len(reached), total)
        for batch in keys_of(nodes) if len(reached) < total else ():
            for name in _names(model, [pk for pk in batch if pk not in reached]):
                yield Problem(name, _("It is inside itself, or inside something that is gone."))


def _survey(model: Any, roots: Sequence[int]) -> tuple[list[int], dict[int, tuple[int, ...]]]:
    """All the nodes of these trees, and the right values for those that have others."""
    nodes = model._base_manager.order_by().values_list(
        "pk", "parent_id", "position", *_derived(model)
    )
    rows = generation = list(nodes.filter(pk__in=among(roots), parent=None))
    for _depth in range(2 * DEEPEST):
        generation = list(nodes.filter(parent__in=among(row[0] for row in generation)))
        if not generation:
            break
        rows = rows + generation
    right: dict[int, tuple[int, ...]] = dict(numbered(row[:3] for row in rows))
    if model is Entry:
        right = {pk: (*numbers, numbers[0]) for pk, numbers in right.items()}
    return list(right), {row[0]: right[row[0]] for row in rows if row[3:] != right[row[0]]}


def _derived(model: Any) -> tuple[str, ...]:
    return (*NUMBERS, "fonds_id") if model is Entry else NUMBERS


def _names(model: Any, pks: Any) -> list[str]:
    if model is Card:
        form, columns = _("Card %(id)s (%(title)s)"), ("uuid", "title")
    else:
        form, columns = (
            f"{model._meta.verbose_name.capitalize()} %(id)s (%(title)s)",
            ("code", "name"),
        )
    rows = model._base_manager.filter(pk__in=among(pks)).values_list("pk", *columns)
    names = {pk: form % {"id": code, "title": (name or "")[:80]} for pk, code, name in rows}
    return [names[pk] for pk in pks]


def _mend(trees: Sequence[Any]) -> None:
    for model in _TIERS:
        for roots in batches(root for tier, root in trees if tier is model):
            with write_lock():
                _family, wrong = _survey(model, roots)
                update_rows(model, _derived(model), [(*row, pk) for pk, row in wrong.items()])


CHECK = Check("trees", gettext_lazy("The trees"), _find, _mend)
