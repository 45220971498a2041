"""What a chart must keep true when one of its nodes is saved."""

from collections import defaultdict
from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError
from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from classification.levels import Level, may_hang
from classification.nested_sets import DEEPEST
from tables.folding import one_line

if TYPE_CHECKING:
    from classification.models import Entry


def tidy_texts(item: Any) -> None:
    """A code or a name of nothing but spaces is as missing as an empty one."""
    for column in ("code", "name"):
        field, given = item._meta.get_field(column), getattr(item, column)
        setattr(item, column, one_line(given))
        if given and not getattr(item, column) and not field.blank:
            raise ValidationError({column: field.error_messages["blank"]})


def check_parent(node: Any) -> list[Any]:
    """Refuse a cycle or too deep a tree. Returns what stands above the node, nearest first."""
    if node.parent_id is None:
        return []
    nodes = node._meta.concrete_model.objects
    parent = nodes.filter(pk=node.parent_id).first()
    if parent is None:
        raise ValidationError(_("Its place in the chart no longer exists. Choose another."))
    above = list(parent.get_ancestors(ascending=True, include_self=True))
    if node.pk in (ancestor.pk for ancestor in above):
        raise ValidationError(_("Nothing can be placed inside itself. Choose another place."))
    height = 0
    if stored := nodes.filter(pk=node.pk).first():
        deepest = stored.get_descendants(include_self=True).aggregate(Max("depth"))
        height = deepest["depth__max"] - stored.depth
    if len(above) + height > DEEPEST:
        raise ValidationError(too_deep())
    return above


def too_deep() -> str:
    return _("A tree has at most %(count)d levels. Choose a higher place.") % {"count": DEEPEST}


def check_same_chart(entry: "Entry") -> None:
    stored = type(entry)._base_manager.filter(pk=entry.pk).first()
    if stored and stored.fonds_id != entry.fonds_id:
        raise ValidationError(
            _("An entry stays in its own fonds. Create one in the other fonds and move the cards.")
        )


def check_code(entry: "Entry") -> None:
    same = type(entry)._base_manager.filter(key=entry.key, parent__isnull=entry.is_fonds)
    if not entry.is_fonds:
        same = same.filter(fonds=entry.fonds_id)
    if other := same.exclude(pk=entry.pk).first():
        message = _("This code already belongs to “%(name)s”. Choose another.")
        raise ValidationError({"code": message % {"name": other.name}})


def check_level(entry: "Entry", above: list["Entry"]) -> None:
    """An entry with no level yet passes on the level of the nearest one above."""
    nearest = next((ancestor.level for ancestor in above if ancestor.level), "")
    if entry.level and nearest and not may_hang(entry.level, nearest):
        raise ValidationError(cannot_hang(entry.level, nearest))
    stored = type(entry)._base_manager.filter(pk=entry.pk).first()
    for level in set(stored.get_descendants().values_list("level", flat=True) if stored else ()):
        if level and not may_hang(level, entry.level or nearest):
            raise ValidationError(cannot_hang(level, entry.level or nearest))


def check_charts(entries: "QuerySet[Any]") -> None:
    """The rules of parent and level, over whole charts whose numbers may be out of date."""
    children = defaultdict(list)
    for pk, parent, level in entries.order_by().values_list("pk", "parent_id", "level"):
        children[parent].append((pk, level))
    pending = [(pk, level, 0) for pk, level in children.pop(None, ())]
    while pending:
        parent, above, depth = pending.pop()
        if depth > DEEPEST:
            raise ValidationError(too_deep())
        for pk, level in children.pop(parent, ()):
            if level and not may_hang(level, above):
                raise ValidationError(cannot_hang(level, above))
            pending.append((pk, level or above, depth + 1))
    if children:
        raise ValidationError(_("Nothing can be placed inside itself. Choose another place."))


def cannot_hang(level: str, above: str) -> str:
    return _("“%(level)s” cannot hang from “%(above)s”. Change the level or the place.") % {
        "level": Level(level).label,
        "above": Level(above).label,
    }
