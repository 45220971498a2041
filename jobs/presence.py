"""Which workers are alive, on any machine."""

import os
import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from history.database import write_lock
from jobs.locks import hold_worker
from jobs.models import Worker


@contextmanager
def present() -> Iterator[None]:
    """This process counts as a worker for as long as the block and its connection last."""
    with ExitStack() as held:
        with write_lock():  # held before anyone else can see it
            Worker.objects.exclude(pk__in=[one.pk for one in living_workers()]).delete()
            worker = Worker.objects.create(machine=socket.gethostname(), process=os.getpid())
            held.enter_context(hold_worker(worker.pk))
        yield


def living_workers() -> list[Worker]:
    return [worker for worker in Worker.objects.order_by("pk") if _is_alive(worker)]


def _is_alive(worker: Worker) -> bool:
    with hold_worker(worker.pk) as free:
        return not free
