"""Change sets of several transactions end up whole or absent."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from accounts.models import User
from descriptions.actions.reach import refresh_reached
from descriptions.actions.undo import finish_undoing, start_undoing
from history.database import write_lock
from history.liveness import claim
from history.models import Action, ChangeSet
from history.recording import close_running, open_running


@contextmanager
def long_change_set(
    action: Action, by: User, label: str = "", *, within: ChangeSet | None = None
) -> Iterator[ChangeSet]:
    """For work in short transactions, each under `write_lock`, so that colleagues keep saving.

    If the block fails it is undone. Given `within`, it joins that long change set instead.
    """
    if within:
        yield within
        return
    with ExitStack() as held:
        changeset = open_running(action, by, label, held)
        try:
            yield changeset
            refresh_reached(changeset)
        except BaseException:
            _roll_back(changeset)
            raise
        close_running(changeset)


def roll_back_interrupted() -> int:
    """Roll back what a dead process left half done, or finish it if it was an undo."""
    running = ChangeSet.objects.filter(status=ChangeSet.Status.RUNNING)
    count = 0
    for pk in running.order_by("-pk").values_list("pk", flat=True):
        with claim(pk) as abandoned:
            if abandoned and (changeset := running.filter(pk=pk).first()):
                if changeset.action == Action.UNDO:
                    finish_undoing(changeset, changeset.user or User.command_line())
                else:
                    _roll_back(changeset)
                count += 1
    return count


def _roll_back(changeset: ChangeSet) -> None:
    by = changeset.user or User.command_line()
    with ExitStack() as held:
        with write_lock():
            if not changeset.changes.exists():
                changeset.delete()
                return
            changeset.status = ChangeSet.Status.INTERRUPTED
            changeset.save(update_fields=["status"])
            undoing = start_undoing(changeset, by, held)
        finish_undoing(undoing, by)
