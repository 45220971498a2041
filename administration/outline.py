"""The two kinds of editable tree: their lines, and moving one line to another's side or inside."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import Count
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import User
from classification.levels import Level
from classification.models import Entry, FondsGroup, Subdivision
from classification.positions import beside
from descriptions.actions.charts import save_in_chart
from descriptions.actions.recovery import long_change_set
from history.database import write_lock
from history.models import Action, ChangeSet

Node = Entry | FondsGroup
PLACES = ("before", "after", "inside")


class Line(NamedTuple):
    kind: str  # group or fonds in the organisation chart; root or entry in a classification chart
    key: str
    parent: str
    depth: int
    has_children: bool
    code: str
    name: str
    note: str
    icon: str = ""


def key_for(model: type[Node], pk: int | None) -> str:
    return f"{'group' if model is FondsGroup else 'entry'}-{pk}" if pk else ""


def organisation_lines() -> list[Line]:
    """In each group, its groups and then its fonds."""
    groups: dict[int | None, list[FondsGroup]] = defaultdict(list)
    fonds: dict[int | None, list[Entry]] = defaultdict(list)
    for group in FondsGroup.objects.order_by("position", "pk"):
        groups[group.parent_id].append(group)
    for root in Entry.objects.filter(parent=None).order_by("position", "pk"):
        fonds[root.group_id].append(root)

    def inside(pk: int | None, depth: int) -> Iterator[Line]:
        parent = key_for(FondsGroup, pk)
        for group in groups[pk]:
            key, full = key_for(FondsGroup, group.pk), bool(groups[group.pk] or fonds[group.pk])
            yield Line("group", key, parent, depth, full, group.code, group.name, "")
            yield from inside(group.pk, depth + 1)
        for root in fonds[pk]:
            key, count = key_for(Entry, root.pk), root.get_descendant_count()
            note = ngettext("%(count)d entry", "%(count)d entries", count) % {"count": count}
            yield Line("fonds", key, parent, depth, False, root.code, root.name, note, "fonds")

    return list(inside(None, 0))


def chart_lines(fonds: Entry) -> list[Line]:
    subdivided = Subdivision.objects.filter(entry__fonds=fonds.pk).values_list("entry")
    subdivisions = dict(subdivided.annotate(Count("pk")))

    def note(entry: Entry) -> Iterator[str]:
        if count := subdivisions.get(entry.pk):
            message = ngettext("%(count)d subdivision", "%(count)d subdivisions", count)
            yield message % {"count": count}
        if entry.withheld:
            yield _("withheld")
        if entry.level:
            yield str(Level(entry.level).label)

    return [
        Line(
            kind="root" if entry.is_fonds else "entry",
            key=key_for(Entry, entry.pk),
            parent=key_for(Entry, entry.parent_id),
            depth=entry.depth,
            has_children=not entry.is_leaf_node(),
            code=entry.code,
            name=entry.name,
            note=" · ".join(note(entry)),
        )
        for entry in Entry.objects.filter(fonds=fonds.pk).order_by("lft")
    ]


def place(node: Node, where: str, target: Node, *, by: User) -> ChangeSet:
    """Put a node before, after or inside another, in one change set."""
    with long_change_set(Action.CHART, by, str(node)) as changeset, write_lock():
        node.refresh_from_db()
        target.refresh_from_db()
        _attach(node, where, target)
        save_in_chart(node, by=by, within=changeset)  # a new parent resets its position
        next_to_a_peer = where != "inside" and type(node) is type(target)
        ahead_of = _position_after(node, where, target) if next_to_a_peer else None
        node.position = beside(node.siblings(), ahead_of)[0]
        save_in_chart(node, by=by, within=changeset)
    return changeset


def _attach(node: Node, where: str, target: Node) -> None:
    if node == target or where not in PLACES:
        raise _nowhere()
    if isinstance(node, Entry) and not node.is_fonds:
        if not isinstance(target, Entry) or (target.is_fonds and where != "inside"):
            raise _nowhere()
        node.parent_id = target.pk if where == "inside" else target.parent_id
        return
    if isinstance(target, FondsGroup):
        group = target.pk if where == "inside" else target.parent_id
    elif target.is_fonds and where != "inside":
        group = target.group_id
    else:
        raise _nowhere()
    if isinstance(node, Entry):
        node.group_id = group
    else:
        node.parent_id = group


def _position_after(node: Node, where: str, target: Node) -> str | None:
    """The position of the sibling that will follow the node."""
    if where == "before":
        return str(target.position)
    later = node.siblings().filter(position__gt=target.position).order_by("position")
    following: str | None = later.values_list("position", flat=True).first()
    return following


def _nowhere() -> ValidationError:
    return ValidationError(_("It cannot go there. Choose another place."))
