from contextlib import nullcontext, suppress
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandParser, call_command
from django.db import connection
from django.utils.translation import gettext as _

from accounts import links
from aida import serving
from aida.startup import prepare_demo
from aida.supervision import stop_on_signals, supervised_worker
from stores.drafts import keep_temporary_files_beside_drafts


class Command(BaseCommand):
    help = "Serve the archive to browsers, with a worker for long jobs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.allow_abbrev = False  # aida.cli looks for --demo in full
        parser.add_argument("--host", default="127.0.0.1", help="default: this computer only")
        parser.add_argument("--port", type=int, default=8000, help="default: 8000; 0 picks one")
        parser.add_argument(
            "--demo", action="store_true", help="serve a fictional archive, apart from real data"
        )
        parser.add_argument(
            "--no-worker", action="store_true", help="leave long jobs to `aida worker`"
        )

    def handle(self, *args: Any, host: str, port: int, no_worker: bool, **options: Any) -> None:
        stop_on_signals()
        keep_temporary_files_beside_drafts()
        with serving.listen(host, port) as listener, suppress(KeyboardInterrupt):
            address = serving.address(host, listener)
            lines = [
                _("AIDA is serving at %(address)s") % {"address": f"{address}/"},
                _("Data folder: %(folder)s") % {"folder": settings.DATA_DIR},
                *self.way_in(address),
            ]
            if not serving.is_loopback(listener) and not settings.SITE_URL:
                lines += [
                    _(
                        "Other computers can connect, without encryption. List the names and"
                        " addresses that they use for this one in AIDA_ALLOWED_HOSTS."
                    )
                ]
            call_command("clearsessions")
            connection.close()
            server = serving.web_server(host, listener)
            with nullcontext() if no_worker else supervised_worker():
                self.stdout.write("\n".join([*lines, _("Press Ctrl-C to stop.")]))
                self.stdout.flush()
                server.run()

    def way_in(self, address: str) -> list[str]:
        if settings.DEMO:
            self.stderr.write(_("Getting the demo archive ready…"), style_func=str)
            invitation = _("Open this link to enter the demo archive:")
            path = links.demo_path(prepare_demo())
        elif links.needs_set_up():
            invitation = _("Open this link to set up the first administrator:")
            path = links.set_up_path()
        else:
            return []
        return ["", invitation, f"  {address}{path}", ""]
