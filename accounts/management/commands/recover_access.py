from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from accounts import links
from accounts.log.recording import Happened, record
from accounts.models import User
from accounts.second_factor.devices import has_second_factor, remove_second_factor


class Command(BaseCommand):
    help = "Print a link, good for one use, with which a user chooses a new password."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", nargs="?", help="default: the only administrator")
        parser.add_argument(
            "--reset-two-step",
            action="store_true",
            help="also forget the user's authenticator app and recovery codes",
        )
        parser.add_argument(
            "--url",
            default=settings.SITE_URL or "http://127.0.0.1:8000",
            help="where AIDA is served (default: %(default)s)",
        )

    def handle(self, *args: Any, username: str | None, url: str, **options: Any) -> None:
        if username is None and links.needs_set_up():
            invitation = _("Open this link to set up the first administrator:")
            path = links.set_up_path()
        else:
            user, by = self.find(username), User.command_line()
            if options["reset_two_step"]:
                remove_second_factor(user, by=by)
            elif has_second_factor(user):
                advice = _("A code will be asked for too. If there is none, add --reset-two-step.")
                self.stderr.write(advice, style_func=str)
            record(Happened.LINK_MADE, by=by, account=user)
            invitation = _("Open this link to choose a new password for %(user)s:")
            invitation %= {"user": user.username}
            path = links.new_password_path(user)
        self.stderr.write(invitation, style_func=str)
        self.stdout.write(url.rstrip("/") + path)

    def find(self, username: str | None) -> User:
        administrators = User.objects.administrators()
        found = User.objects.filter(username=username) if username else administrators
        if len(found) != 1:
            names = ", ".join(administrators.values_list("username", flat=True)) or "—"
            message = _("Give the username of an existing user. The administrators are: %(names)s")
            raise CommandError(message % {"names": names})
        if not found[0].is_active:
            message = _("%(user)s is not allowed to sign in. An administrator can change that.")
            raise CommandError(message % {"user": username})
        return found[0]
