"""A colleague saves, on another connection, between each two transactions of long work."""

from functools import partial

import pytest

from tests.faults import work
from tests.faults.points import spread


@pytest.mark.thorough
@pytest.mark.parametrize(
    "name", ["import", "undo", "bulk_edit", "bulk_move", "bulk_delete", "merge"]
)
def test_the_work_never_overwrites_the_save(rehearsal, name):
    saving = partial(work.annotate_meanwhile, *work.OPENED)
    faults = list(spread(rehearsal.undisturbed(name)[2], saving, commit=None))
    for fault in faults:
        ending = rehearsal.meet(fault, work.WORK[name])
        assert ending.status == 0 or "changed meanwhile" in ending.printed, ending.printed
        found = rehearsal.recovered()
        for number in (rehearsal.installation.folder / "annotated").read_text().split():
            # A deletion that was previewed after the save takes the card, as it should.
            if number in found or name != "bulk_delete":
                assert found[number]["elements"].get("4.2") == work.NOTE, fault
    print(f"{len(faults)} interleavings")
