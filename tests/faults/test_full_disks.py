"""No room left: under either database, for uploads and for backups."""

import random
import shutil
from functools import partial
from itertools import count

import pytest

from tests.faults import work
from tests.faults.disks import fill, make_room, small_disk
from tests.faults.office import office_in
from tests.faults.points import refuse_writes, spread
from tests.faults.postgresql import own_postgresql
from tests.faults.rehearsal import check_whole_or_absent, rehearsal_in
from tests.installation import Installation, eventually


def check_clear(ending, fault):
    assert "Traceback" not in ending.printed, (fault, ending.printed)
    is_told = "disk is" in ending.printed or "Make room for one" in ending.printed
    assert ending.status == 0 or is_told, (fault, ending.printed)


@pytest.mark.database
@pytest.mark.parametrize(("name", "where"), [("import", {"commit": 1}), ("attach", {"file": 1})])
def test_work_that_can_write_no_more_says_so_and_is_rolled_back(rehearsal, name, where):
    [fault] = spread(rehearsal.undisturbed(name)[2], refuse_writes, **where)
    ending = rehearsal.meet(fault, work.WORK[name])
    check_clear(ending, fault)
    is_there = check_whole_or_absent(rehearsal, name, ending, fault)
    assert not is_there or rehearsal.database  # the limit does not bind PostgreSQL


@pytest.fixture(scope="module")
def on_sqlite(tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("full"))
    with small_disk(installation.data_dir, 32), rehearsal_in(installation) as rehearsal:
        yield rehearsal


@pytest.fixture(scope="module")
def on_postgresql(tmp_path_factory):
    with (
        own_postgresql(megabytes=200) as server,
        rehearsal_in(Installation(tmp_path_factory.mktemp("full"), server.url)) as rehearsal,
    ):
        yield server, rehearsal


@pytest.mark.thorough
@pytest.mark.parametrize("name", work.WORK)
def test_the_data_folder_fills_up(on_sqlite, name):
    disk, refused = on_sqlite.installation.data_dir, 0
    passed = on_sqlite.undisturbed(name)[2]
    faults = list(spread(passed, partial(fill, disk), commit=4, statement=3, file=3))
    for fault in faults:
        ending = on_sqlite.meet(fault, work.WORK[name])
        check_clear(ending, fault)
        check_clear(on_sqlite.forks.run(work.aida, "search", "obra"), fault)
        make_room(disk)
        refused += not check_whole_or_absent(on_sqlite, name, ending, fault) or ending.status
    print(f"{len(faults)} full disks, {refused} refusals")
    assert refused


@pytest.mark.thorough
def test_the_disk_of_postgresql_fills_up(on_postgresql):
    server, rehearsal = on_postgresql
    disk, tried, refused = server.folder / "disk", 0, 0
    for name in ("import", "undo", "bulk_edit", "bulk_move", "merge", "restore"):
        for fault in spread(rehearsal.undisturbed(name)[2], partial(fill, disk), statement=3):
            ending = rehearsal.meet(fault, work.WORK[name])
            if "cannot be reached" not in ending.printed:  # with no room for its log, it stops
                check_clear(ending, fault)
            make_room(disk)
            server.restart()
            check_whole_or_absent(rehearsal, name, ending, fault)
            tried, refused = tried + 1, refused + ending.status
    print(f"{tried} full disks, {refused} refusals")
    assert refused


@pytest.mark.thorough
def test_a_backup_that_does_not_fit_leaves_the_earlier_one(on_sqlite, tmp_path):
    earlier = on_sqlite.installation.folder / "earlier.zip"
    with small_disk(tmp_path / "disk", 2) as disk:
        target = disk / "nightly.zip"
        passed = on_sqlite.meet(None, work.aida, "backup", target).passed
        shutil.copy(earlier, target)
        for fault in spread(passed, partial(fill, disk), statement=4):
            ending = on_sqlite.meet(fault, work.aida, "backup", target)
            check_clear(ending, fault)
            make_room(disk)
            assert ending.status and list(disk.iterdir()) == [target]
            assert target.read_bytes() == earlier.read_bytes()


@pytest.mark.thorough
def test_a_server_with_a_full_disk_still_shows_cards_and_goes_on_when_there_is_room(tmp_path):
    aida = Installation(tmp_path)
    with small_disk(aida.data_dir, 64) as disk:
        with office_in(aida) as office:
            assert office.retitle("Abans").status_code == 200
            fill(disk)
            refusals = [office.retitle("Durant"), office.start_import("NOU", 20)]
            for size in (1_000, 1_000_000, 5_000_000):  # in memory, and spooled to disk
                scan = {"file": ("plànol.bin", random.Random(size).randbytes(size))}
                refusals.append(office.api("POST", f"{office.card}files/", files=scan))
            assert [one.text for one in refusals if "disk is" not in one.text] == []
            status, text = office.try_signing_in()
            assert status == 503 and "disk is full" in text
            assert office.title() == "Abans"

            make_room(disk)
            job = office.start_import("NOU", 8_000)
            eventually(lambda: "NOU" in office.fonds())
            fill(disk)
            titles = (f"Durant {number}" for number in count())  # the log has some room left
            eventually(lambda: office.retitle(next(titles)).status_code == 503)
            make_room(disk)
            is_done = office.ended(job)["status"] == "done"
            eventually(lambda: ("NOU" in office.fonds()) == is_done)
            assert office.retitle("Després").status_code == 200
            assert office.api("POST", f"{office.card}files/", files=scan).is_success
        aida("verify")
