from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db.models import Count
from django.utils.translation import gettext as _

from accounts.log.permissions import record_new_user
from accounts.models import Role, User
from api.conventions.lookups import centre_named
from api.tokens import issue_token
from descriptions.centres import usual_centre
from descriptions.models import Card
from history.database import write_lock
from tables.models import Term


class Command(BaseCommand):
    help = "Print an API token for a user, who is created if new."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("username")
        add("--role", choices=Role.values, help="a new user's role (default: reader)")
        add(
            "--centre",
            metavar="CODE",
            action="append",
            default=[],
            help="where a new archivist writes; may be repeated (default: the usual one)",
        )
        add("--label", default="", help="what the token is for")

    def handle(self, *args: Any, username: str, role: str | None, **options: Any) -> None:
        try:
            with write_lock():
                centres = [centre_named(code) for code in options["centre"]]
                new = User(username=User.normalize_username(username), role=role or Role.READER)
                new.clean_fields(exclude=["password"])
                if user := User.objects.filter(username=new.username).first():
                    _check_unchanged(user, role, centres)
                else:
                    user = self._create(new, centres)
                key = issue_token(user, options["label"], by=User.command_line())
        except ValidationError as refusal:
            raise CommandError(" ".join(refusal.messages)) from refusal
        self.stdout.write(key)

    def _create(self, new: User, centres: list[Term]) -> User:
        user = User.objects.create_user(new.username, role=new.role)
        said = _("New user: %(user)s (%(role)s).")
        said %= {"user": user.username, "role": user.get_role_display()}
        if user.role == Role.ARCHIVIST:
            centres = centres or [_likeliest_centre()]
        if centres:
            user.centres.set(centres)
            codes = ", ".join(centre.short_code for centre in centres)
            said += " " + _("Centres: %(codes)s.") % {"codes": codes}
        record_new_user(user, by=User.command_line())
        self.stderr.write(said, style_func=str)
        return user


def _likeliest_centre() -> Term:
    """The one that holds most cards or, in an empty archive, the one that they would be given."""
    held = Card.objects.values("centre").annotate(cards=Count("pk")).order_by("-cards", "centre")
    busiest = next(iter(held[:1]), None)
    return Term.objects.get(pk=busiest["centre"]) if busiest else usual_centre()


def _check_unchanged(user: User, role: str | None, centres: list[Term]) -> None:
    if not user.is_active:
        message = _("%(user)s is not allowed to sign in. An administrator can change that.")
        raise ValidationError(message % {"user": user.username})
    if role not in (None, user.role) or not all(user.can_write_in(one.pk) for one in centres):
        message = _(
            "%(user)s exists already (%(role)s), and a token changes nobody's role or centres."
            " Leave out --role and --centre, or change the user in the administration."
        )
        raise ValidationError(message % {"user": user.username, "role": user.get_role_display()})
