"""The `aida` command: Django's own, with the archive made ready before each of AIDA's commands."""

import io
import os
import sys
from importlib.metadata import PackageNotFoundError, version
from typing import Any

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import BaseCommand, CommandError, ManagementUtility, get_commands
from django.db import DatabaseError, OperationalError
from django.utils.translation import gettext as _

# Those with commands.
APPS = {"accounts", "aida", "api", "catalogue", "descriptions", "exchange", "safekeeping"}
DJANGOS_THAT_NEED_THE_ARCHIVE = {"changepassword", "createsuperuser"}
INTERRUPTED = 130


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "aida.settings"
    if sys.argv[1:2] == ["serve"] and "--demo" in sys.argv:
        os.environ["AIDA_DEMO"] = "1"  # the settings choose the data folder before options are read
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    if sys.argv[1:] in (["--version"], ["version"]):
        print(_version())
        return
    try:
        django.setup()
        Utility(["aida", *sys.argv[1:]]).execute()
    except ImproperlyConfigured as error:
        sys.exit(f"aida: {error}")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BrokenPipeError:  # `aida search … | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


class Utility(ManagementUtility):
    def fetch_command(self, subcommand: str) -> BaseCommand:
        command = super().fetch_command(subcommand)
        if get_commands()[subcommand] in APPS or subcommand in DJANGOS_THAT_NEED_THE_ARCHIVE:
            _prepare_first(command)
        return command

    def main_help_text(self, commands_only: bool = False) -> str:
        if commands_only:
            return super().main_help_text(commands_only)
        names = sorted(name for name, app in get_commands().items() if app in APPS)
        lines = [f"  {name:18}{self.fetch_command(name).help}" for name in names]
        more = "`aida help COMMAND` explains one. `aida help --commands` also lists Django's."
        return "\n".join(["usage: aida COMMAND [OPTIONS]", "", *lines, "", more])


def _prepare_first(command: BaseCommand) -> None:
    from aida.startup import prepare_archive

    execute = command.execute

    def prepared(*args: Any, **options: Any) -> str | None:
        try:
            prepare_archive()
            # The checks import every page, which no command needs; the tests run them.
            return execute(*args, **options | {"skip_checks": True})
        except DatabaseError as error:
            if type(error) not in (DatabaseError, OperationalError):
                raise  # a fault of ours, not of the set-up
            message = _(
                "The database cannot be used: %(cause)s\n"
                "Check AIDA_DATABASE_URL or AIDA_DATA_DIR, and that the disk is not full."
            )
            raise CommandError(message % {"cause": str(error).strip()}) from error

    command.execute = prepared  # type: ignore[method-assign]


def _version() -> str:
    try:
        return version("aida")
    except PackageNotFoundError:
        return "development checkout"
