"""The `aida` command: Django's own, with the archive made ready before each of AIDA's commands."""

import io
import os
import sys
from typing import Any

import django
from django.core.exceptions import ImproperlyConfigured, ValidationError
from django.core.management import BaseCommand, CommandError, ManagementUtility, get_commands
from django.db import DatabaseError, InterfaceError, OperationalError
from django.utils.translation import gettext as _

from safekeeping.release import this_release

# Those with commands.
APPS = {"accounts", "aida", "api", "catalogue", "descriptions", "exchange", "safekeeping"}
DJANGOS_THAT_NEED_THE_ARCHIVE = {"changepassword", "createsuperuser", "migrate"}
INTERRUPTED = 130


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "aida.settings"
    if sys.argv[1:2] == ["serve"] and "--demo" in sys.argv:
        os.environ["AIDA_DEMO"] = "1"  # the settings choose the data folder before options are read
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    if sys.argv[1:] in (["--version"], ["version"]):
        print(this_release())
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
            _prepare_first(command, subcommand)
        return command

    def main_help_text(self, commands_only: bool = False) -> str:
        if commands_only:
            return super().main_help_text(commands_only)
        names = sorted(name for name, app in get_commands().items() if app in APPS)
        lines = [f"  {name:18}{self.fetch_command(name).help}" for name in names]
        more = "`aida help COMMAND` explains one. `aida help --commands` also lists Django's."
        return "\n".join(["usage: aida COMMAND [OPTIONS]", "", *lines, "", more])


def _prepare_first(command: BaseCommand, subcommand: str) -> None:
    from aida import startup
    from history.outages import outage_message

    execute = command.execute

    def prepared(*args: Any, **options: Any) -> str | None:
        try:
            if subcommand == "migrate":
                startup.prepare_to_migrate()
            elif getattr(command, "needs_the_archive", True):
                startup.prepare_archive()
            # The checks import every page, which no command needs; the tests run them.
            return execute(*args, **options | {"skip_checks": True})
        except ValidationError as refusal:
            raise CommandError(" ".join(refusal.messages)) from refusal
        except (DatabaseError, InterfaceError, OSError) as error:
            cause = str(error).strip()
            if type(error) in (DatabaseError, OperationalError):
                message = _(
                    "The database cannot be used: %(cause)s\n"
                    "Check AIDA_DATABASE_URL or AIDA_DATA_DIR, and that the disk is not full."
                )
                cause = message % {"cause": cause}
            elif not outage_message(error):
                raise  # a fault of ours, not of the set-up
            raise CommandError("\n".join(filter(None, (outage_message(error), cause)))) from error

    command.execute = prepared  # type: ignore[method-assign]
