"""Keeping the charts: groups of fonds, fonds, entries and subdivisions."""

from accounts.models import User
from classification.models import Entry, FondsGroup, Subdivision
from classification.positions import one_step
from descriptions.actions.permissions import check_administrator
from descriptions.actions.recovery import long_change_set
from history.database import write_lock
from history.models import Action, ChangeSet
from history.recording import change_set, remove, store

ChartItem = Entry | FondsGroup | Subdivision


def save_in_chart(item: ChartItem, *, by: User, within: ChangeSet | None = None) -> ChangeSet:
    """Create, rename or move it: a fonds is an entry with no parent. Raises ValidationError."""
    check_administrator(by)
    with long_change_set(Action.CHART, by, str(item), within=within) as changeset, write_lock():
        before = item.stored_image()
        if before and not isinstance(item, Subdivision) and before["parent_id"] != item.parent_id:
            item.position = ""
        store(item, changeset)
    return changeset


def delete_from_chart(item: ChartItem, *, by: User) -> ChangeSet:
    """Refused while a card, an entry or anything else uses it."""
    check_administrator(by)
    with change_set(Action.CHART, by, str(item)) as changeset:
        remove(item, changeset)
    return changeset


def shift_in_chart(node: Entry | FondsGroup, *, up: bool, by: User) -> ChangeSet:
    """Swap it with the sibling before or after it. At either end nothing happens."""
    check_administrator(by)
    with change_set(Action.CHART, by, str(node)) as changeset:
        node.refresh_from_db()
        siblings = node.siblings()
        if isinstance(node, Entry):  # a fonds is listed among those of its group
            siblings = siblings.filter(group=node.group_id)
        if position := one_step(siblings, node.position, up=up):
            node.position = position
            store(node, changeset)
    return changeset
