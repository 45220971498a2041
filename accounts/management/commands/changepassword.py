from typing import Any

from django.contrib.auth.management.commands import changepassword

from accounts.log.recording import Happened, record
from accounts.models import User


class Command(changepassword.Command):
    """Django's, with a line in the security log."""

    help = "Type a new password for a user."

    def add_arguments(self, parser: Any) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, username: str, **options: Any) -> Any:
        said = super().handle(username=username, database="default")
        user = User.objects.get(username=username)
        record(Happened.PASSWORD_CHANGED, by=User.command_line(), account=user)
        return said
