"""The job worker as a child of the server: restarted if it dies, and never outliving it."""

import logging
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

logger = logging.getLogger(__name__)

SECONDS_BEFORE_RESTART = 1
SECONDS_TO_STOP = 8


@contextmanager
def supervised_worker() -> Iterator[None]:
    stopping = threading.Event()
    supervisor = threading.Thread(target=_keep_alive, args=[stopping], daemon=True)
    supervisor.start()
    try:
        yield
    finally:
        stopping.set()
        supervisor.join()


def _keep_alive(stopping: threading.Event) -> None:
    while not stopping.is_set():
        worker = subprocess.Popen(
            [sys.executable, "-m", "aida", "worker", "--supervised"],
            cwd=Path(__file__).resolve().parent.parent,  # so that a checkout finds itself
            env=os.environ | _absolute_data_folder(),
            stdin=subprocess.PIPE,
            start_new_session=True,  # Ctrl-C reaches the server alone, which stops the worker once
        )
        while worker.poll() is None and not stopping.wait(0.2):
            pass
        _stop(worker)
        if not stopping.is_set():
            logger.warning("The job worker ended with status %s; restarting it.", worker.returncode)
            stopping.wait(SECONDS_BEFORE_RESTART)


def _absolute_data_folder() -> dict[str, str]:
    folder = os.environ.get("AIDA_DATA_DIR")
    return {"AIDA_DATA_DIR": str(Path(folder).expanduser().resolve())} if folder else {}


def _stop(worker: "subprocess.Popen[bytes]") -> None:
    try:
        worker.communicate(timeout=SECONDS_TO_STOP)  # closes its input, which is its cue
    except subprocess.TimeoutExpired:
        worker.kill()  # the next start rolls back whatever it left half done
        worker.wait()


def stop_with_the_server() -> None:
    """In the worker: stop when its input closes, as it does even if the server is killed."""

    def watch() -> None:
        os.read(sys.stdin.fileno(), 1)
        signal.raise_signal(signal.SIGTERM)

    threading.Thread(target=watch, daemon=True).start()


def stop_on_signals() -> None:
    """Make SIGTERM and SIGINT unwind the main thread, also when started in the background."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    signal.signal(signal.SIGINT, signal.default_int_handler)
