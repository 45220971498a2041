from argparse import SUPPRESS
from contextlib import suppress
from typing import Any

from django.core.management import BaseCommand, CommandParser

from aida.housekeeping import Housekeeping
from aida.supervision import stop_on_signals, stop_with_the_server
from descriptions.actions.recovery import roll_back_interrupted
from jobs.worker import work
from stores.drafts import keep_temporary_files_beside_drafts


class Command(BaseCommand):
    help = "Run long jobs as they are started. `aida serve` runs one unless told not to."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--supervised", action="store_true", help=SUPPRESS)

    def handle(self, *args: Any, supervised: bool, **options: Any) -> None:
        stop_on_signals()
        keep_temporary_files_beside_drafts()
        with suppress(KeyboardInterrupt):
            if supervised:
                stop_with_the_server()
            work(recover=roll_back_interrupted, idle=Housekeeping())
