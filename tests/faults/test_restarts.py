"""PostgreSQL stops in the middle of the work. These tests start a server of their own."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import psycopg
import pytest

from tests.faults import work
from tests.faults.office import office_in
from tests.faults.points import COMMIT, Fault, spread
from tests.faults.postgresql import own_postgresql
from tests.faults.rehearsal import check_whole_or_absent, rehearsal_in
from tests.installation import Installation, eventually

AWAY = "The database cannot be reached just now"


@pytest.fixture(scope="module")
def postgresql():
    with own_postgresql() as server:
        yield server


@pytest.fixture(scope="module")
def rehearsal(postgresql, tmp_path_factory):
    with rehearsal_in(Installation(tmp_path_factory.mktemp("restarts"), postgresql.url)) as ready:
        yield ready


def waiting(database):
    return database.execute("SELECT count(*) FROM pg_locks WHERE NOT granted").fetchone()[0]


def test_the_server_outlives_a_crash_in_the_middle_of_a_job_and_of_a_save(postgresql, tmp_path):
    aida = Installation(tmp_path, postgresql.url)
    with office_in(aida) as office, ThreadPoolExecutor() as pool:
        assert office.retitle("Abans").status_code == 200
        # The import commits its fonds and its terms, and then waits here with the write lock.
        obstacle = psycopg.connect(postgresql.url)
        obstacle.execute("LOCK TABLE exchange_importedrow IN SHARE MODE")
        job = office.start_import("NOU", 20)
        eventually(lambda: waiting(obstacle) == 1)
        assert sorted(office.fonds()) == ["NOU", "VELL"]
        saving = pool.submit(office.retitle, "Durant")
        eventually(lambda: waiting(obstacle) >= 2)

        postgresql.stop()
        obstacle.close()
        assert saving.result().status_code == 503 and AWAY in saving.result().json()["detail"]
        status, text = office.try_signing_in()
        assert status == 503 and AWAY in text

        postgresql.start()
        assert office.title() == "Abans"
        assert office.ended(job)["status"] == "failed"
        assert office.fonds() == ["VELL"]
        assert office.ended(office.start_import("NOU", 20))["result"]["created"] == 20
    aida("verify")


@pytest.mark.thorough
@pytest.mark.parametrize("name", work.WORK)
def test_work_that_meets_a_restart_is_whole_or_absent(postgresql, rehearsal, name):
    passed = rehearsal.undisturbed(name)[2]
    faults = [
        *spread(passed, postgresql.restart, statement=3),
        *spread(passed, partial(postgresql.restart, "fast"), commit=2),
    ]
    for fault in faults:
        ending = rehearsal.meet(fault, work.WORK[name])
        assert ending.status == 0 or AWAY in ending.printed, (fault, ending.printed)
        assert "Traceback" not in ending.printed, (fault, ending.printed)
        check_whole_or_absent(rehearsal, name, ending, fault)
    print(f"{len(faults)} restarts")


@pytest.mark.thorough
def test_a_writer_that_reconnects_unawares_does_not_go_on(postgresql, rehearsal):
    """Its advisory lock went with the connection, so another process has rolled it back."""
    passed = rehearsal.undisturbed("import")[2]
    fault = Fault(COMMIT, passed[COMMIT] - 3, partial(work.lose_connection, postgresql))
    ending = rehearsal.meet(fault, work.WORK["import"])
    assert AWAY in ending.printed
    assert not check_whole_or_absent(rehearsal, "import", ending, fault)
