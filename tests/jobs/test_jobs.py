import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from accounts.models import User
from jobs.models import Job
from jobs.queue import cancel_job, start_job, task
from jobs.worker import run_pending, work

steps = []


@task("test-count")
def count(*, by, progress, up_to, cancel_at=None):
    for number in range(1, up_to + 1):
        if number == cancel_at:
            cancel_job(Job.objects.get(status="running"))
        progress(number, up_to, "Counting")
        steps.append(number)
    return {"by": by.username, "language": translation.get_language()}


@task("test-fail")
def fail(*, by, progress, politely):
    raise ValidationError("The file is empty.") if politely else KeyError("a private detail")


@pytest.fixture
def start(archivist):
    steps.clear()
    return lambda name, **arguments: start_job(name, arguments, owner=archivist, title="<Count>")


def finished(job):
    run_pending()
    job.refresh_from_db()
    return job


def test_a_job_runs_as_its_owner_in_their_language(start):
    with translation.override("es"):
        job = start("test-count", up_to=3)
    assert finished(job).status == "done"
    assert job.result == {"by": "archivist", "language": "es"}
    assert (job.done, job.total, job.stage) == (3, 3, "Counting")


def test_jobs_run_once_in_the_order_they_were_started(start):
    start("test-count", up_to=2)
    finished(finished(start("test-count", up_to=1)))
    assert steps == [1, 2, 1]


def test_a_waiting_job_that_is_cancelled_never_starts(start, archivist_client):
    job = start("test-count", up_to=3)
    assert archivist_client.post(f"/jobs/{job.pk}/cancel/").url == f"/jobs/{job.pk}/"
    assert finished(job).status == "cancelled" and steps == []


def test_a_running_job_stops_at_its_next_report(start):
    assert finished(start("test-count", up_to=9, cancel_at=3)).status == "cancelled"
    assert steps == [1, 2]


def test_cancelling_a_finished_job_changes_nothing(start):
    cancel_job(job := finished(start("test-count", up_to=1)))
    assert job.status == "done"


def test_a_failure_shows_only_what_was_meant_for_the_user(start, caplog):
    refused, broken = start("test-fail", politely=True), start("test-fail", politely=False)
    assert (finished(refused).status, refused.error) == ("failed", "The file is empty.")
    assert finished(broken).status == "failed" and "private" not in broken.error
    assert "a private detail" in caplog.text


def test_the_job_of_a_user_who_was_switched_off_does_not_run(start):
    job = start("test-count", up_to=1)
    User.objects.update(is_active=False)
    assert finished(job).status == "failed" and steps == []


def test_an_unknown_task_is_refused_when_it_is_started(start):
    with pytest.raises(KeyError):
        start("no-such-task")


def test_only_its_owner_and_administrators_see_a_job(
    start, archivist_client, administrator_client, reader_client
):
    job = start("test-count", up_to=1)
    for client in (archivist_client, administrator_client):
        assert "&lt;Count&gt;" in client.get("/jobs/").text
        assert "Cancel the job" in client.get(f"/jobs/{job.pk}/").text
        assert client.get(f"/jobs/{job.pk}/status/").json()["status"] == "waiting"
    assert "Count" not in reader_client.get("/jobs/").text
    assert reader_client.get(f"/jobs/{job.pk}/").status_code == 404
    assert reader_client.get(f"/jobs/{job.pk}/status/").status_code == 404
    assert reader_client.post(f"/jobs/{job.pk}/cancel/").status_code == 404
    assert finished(job).status == "done"


@pytest.mark.django_db
def test_a_fault_in_recovery_does_not_stop_the_worker():
    recoveries = []

    def recover():
        recoveries.append("tried")
        raise ValueError

    def idle():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        work(recover, idle)

    assert recoveries == ["tried"]
