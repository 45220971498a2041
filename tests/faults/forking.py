"""Real processes for a fraction of the price: each is forked from one that has loaded AIDA."""

import gc
import io
import os
import pickle
import sys
import traceback
from collections import Counter
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from importlib import import_module
from subprocess import PIPE, Popen

import pytest
from django.db import connections

from tests.faults.points import watch
from tests.installation import ROOT

CARDS_A_TRANSACTION = 4
_COMMANDS = ("attach", "backup", "import_inventory", "publish", "restore", "undo", "verify")


@dataclass
class Ending:
    status: int  # negative for a signal
    value: object = None
    printed: str = ""
    passed: Counter = field(default_factory=Counter)


class Forks:
    def __init__(self, installation):
        self.process = Popen(
            [
                sys.executable,
                "-c",
                f"import django; django.setup(); import {__name__} as m; m.serve()",
            ],
            cwd=installation.folder,
            env=installation.env | {"PYTHONPATH": str(ROOT), "AIDA_LANGUAGE": "en"},
            stdin=PIPE,
            stdout=PIPE,
        )

    def run(self, function, *arguments, fault=None):
        """Call it in a new process, and say how that ended."""
        pickle.dump((function, arguments, fault), self.process.stdin)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)

    def __call__(self, function, *arguments):
        ending = self.run(function, *arguments)
        assert ending.status == 0, ending.printed
        return ending.value

    def close(self):
        self.process.communicate(timeout=60)


def serve():
    from django.core.management import get_commands, load_command_class
    from django.db.migrations.loader import MigrationLoader

    from tests.faults.small_batches import shrink_batches

    shrink_batches(pytest.MonkeyPatch(), CARDS_A_TRANSACTION)
    for name in _COMMANDS:
        load_command_class(get_commands()[name], name)
    import_module("aida.startup")
    MigrationLoader(None)
    gc.freeze()
    while sys.stdin.buffer.peek():
        request = pickle.load(sys.stdin.buffer)
        reading, writing = os.pipe()
        if not (child := os.fork()):
            try:
                with os.fdopen(writing, "wb") as pipe:
                    pickle.dump(_call(*request), pipe)
            finally:
                os._exit(0)
        os.close(writing)
        with os.fdopen(reading, "rb") as pipe:
            answer = pipe.read()
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        sys.stdout.buffer.write(pickle.dumps(Ending(status)) if status else answer)
        sys.stdout.buffer.flush()


def _call(function, arguments, fault):
    ending, printed = Ending(0, passed=watch(fault)), io.StringIO()
    with redirect_stdout(printed), redirect_stderr(printed):
        try:
            ending.value = function(*arguments)
        except SystemExit as exit:
            ending.status = 1 if exit.code else 0
        except Exception:
            ending.status = 1
            traceback.print_exc()
    connections.close_all()
    ending.printed = printed.getvalue()
    return ending
