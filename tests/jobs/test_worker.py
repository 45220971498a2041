"""Real worker processes."""

import pytest

WORKER = """
import time
from django.core.management import call_command
from history.models import Action
from history.recording import open_change_set
from history.liveness import claim
from jobs.queue import task

@task("endless")
def endless(*, by, progress):
    changeset = open_change_set(Action.IMPORT, by, "endless", status="running")
    with claim(changeset.pk):
        print("started", flush=True)
        while True:
            progress(7, 10, "Writing")
            time.sleep(0.02)

call_command("worker")
"""
PRELUDE = """
from accounts.models import User
from history.models import ChangeSet
from jobs.models import Job
from jobs.queue import cancel_job, task
from jobs.worker import fail_abandoned
from tests.installation import eventually
task('endless')(None)
def reaches(**state):
    return eventually(lambda: Job.objects.filter(**state).first())
"""


@pytest.fixture
def worker(aida):
    """A worker in the middle of a job that has a change set open."""
    aida("recover_access")
    aida.python(
        f"{PRELUDE}Job.objects.create(task='endless', language='en',"
        " owner=User.objects.create_user('someone'))"
    )
    with aida.start_python(WORKER) as process:
        assert process.stdout.readline() == "started\n", process.stderr.read()
        yield process
        process.kill()


def test_a_live_job_reports_progress_is_left_alone_and_can_be_cancelled(aida, worker):
    printed = aida.python(
        f"{PRELUDE}fail_abandoned(print)\n"
        "job = reaches(status='running', done=7); print(job.summary); cancel_job(job)\n"
        "reaches(status='cancelled')\n"
        "eventually(lambda: not ChangeSet.objects.filter(status='running'))"
    )
    assert printed == "Writing: 7 / 10"


@pytest.mark.parametrize("end", ["kill", "terminate"])
def test_a_job_whose_worker_ends_fails_and_is_rolled_back(aida, worker, end):
    getattr(worker, end)()
    worker.wait(30)
    with aida.start("worker") as successor:
        try:
            printed = aida.python(
                f"{PRELUDE}print(reaches(status='failed').error)\n"
                "eventually(lambda: not ChangeSet.objects.filter(status='running'))"
            )
        finally:
            successor.terminate()
    assert "stopped before the job ended" in printed
