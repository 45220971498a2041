import json
from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.undo import undo


class Command(BaseCommand):
    help = "Undo a change set, such as an import. What was edited since is named and left alone."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("changeset", type=int)
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            undone = undo(options["changeset"], by=User.command_line())
        except ValidationError as refusal:
            raise CommandError(" ".join(refusal.messages)) from refusal
        if options["json"]:
            self.stdout.write(json.dumps(undone.as_json()))
            return
        self.stdout.write(_("Changes undone: %(count)d") % {"count": undone.count})
        for left in undone.left:
            name = f"{left.label} ({left.uuid})" if left.uuid else left.label
            self.stdout.write(
                _("Left as it is: %(name)s. %(reason)s") % {"name": name, "reason": left.reason}
            )
