"""SIGKILL at chosen points of real processes. The thorough runs take every commit."""

import shutil
import signal
from functools import partial

import pytest

from tests.faults import work
from tests.faults.points import COMMIT, Fault, die, spread
from tests.faults.rehearsal import check_whole_or_absent

pytestmark = pytest.mark.database
thorough = partial(pytest.param, marks=pytest.mark.thorough)
EVERYWHERE = {"commit": None, "statement": 8, "file": 12}
OF_SEVERAL_TRANSACTIONS = ("import", "bulk_edit", "bulk_move", "bulk_delete", "merge", "publish")


def kills(passed, where):
    faults = list(spread(passed, die, **where))
    print(f"{len(faults)} kills among {dict(passed)}")
    return faults


@pytest.mark.parametrize(
    ("name", "where"),
    [
        ("undo", {"commit": 1}),
        ("move", {"statement": 1}),
        *(thorough(name, EVERYWHERE) for name in work.WORK),
    ],
)
def test_killed_work_is_whole_or_absent_and_can_be_done_again(rehearsal, name, where):
    _before, after, passed = rehearsal.undisturbed(name)
    for fault in kills(passed, where):
        ending = rehearsal.meet(fault, work.WORK[name])
        assert ending.status == -signal.SIGKILL, fault
        if not check_whole_or_absent(rehearsal, name, ending, fault):
            rehearsal.forks(work.WORK[name])
            assert rehearsal.forks(work.contents) == after, fault


@pytest.mark.parametrize(
    ("name", "commits"),
    [("import", 2), ("bulk_edit", 2), *(thorough(name, None) for name in OF_SEVERAL_TRANSACTIONS)],
)
def test_a_colleague_saves_on_its_cards_before_anyone_has_cleared_up(rehearsal, name, commits):
    for fault in kills(rehearsal.undisturbed(name)[2], {"commit": commits}):
        ending = rehearsal.meet(fault, work.WORK[name])
        annotated = rehearsal.forks(work.annotate, *work.OPENED)
        check_whole_or_absent(rehearsal, name, ending, fault, annotated)


@pytest.mark.parametrize(
    ("name", "where"),
    [
        ("import", {"commit": 1}),
        *(thorough(name, {"commit": None, "statement": 4}) for name in OF_SEVERAL_TRANSACTIONS),
    ],
)
def test_the_recovery_is_killed_in_its_turn(rehearsal, name, where):
    for commit in range(rehearsal.undisturbed(name)[2][COMMIT] - 2, 0, -1):
        ending = rehearsal.meet(Fault(COMMIT, commit, die), work.WORK[name])
        rehearsal.keep("killed")
        recovery = rehearsal.forks.run(work.recover).passed
        if recovery[COMMIT]:  # the work was not over yet
            break
    for fault in kills(recovery, where):
        assert rehearsal.meet(fault, work.recover, start="killed").status == -signal.SIGKILL
        annotated = rehearsal.forks(work.annotate, *work.OPENED)
        assert not check_whole_or_absent(rehearsal, name, ending, fault, annotated)


@pytest.mark.parametrize(
    "where", [{"statement": 1}, thorough({"commit": None, "statement": 25, "file": None})]
)
def test_a_killed_backup_leaves_the_earlier_one_or_a_whole_new_one(rehearsal, where):
    folder = rehearsal.installation.folder
    earlier, target = folder / "earlier.zip", folder / "nightly.zip"
    shutil.copy(earlier, target)
    for fault in kills(rehearsal.meet(None, work.aida, "backup", target).passed, where):
        shutil.copy(earlier, target)
        assert rehearsal.meet(fault, work.aida, "backup", target).status == -signal.SIGKILL
        if target.read_bytes() != earlier.read_bytes():
            rehearsal.forks(work.aida, "restore", "--check", target)
        assert rehearsal.recovered() == rehearsal.undisturbed("import")[0]
