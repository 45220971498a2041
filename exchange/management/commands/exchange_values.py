import json
from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError
from django.utils.translation import gettext as _

from accounts.models import User
from classification.models import Entry
from descriptions.surroundings import describe_one
from exchange.exporting.scope import entry_of, of_card, of_fonds
from exchange.values.actions import Holder, enter_values
from exchange.values.fields import Field
from exchange.values.listing import find_profile, values_json
from exchange.values.profiles import PROFILES
from tables.folding import key_of

MOST_CHOICES = 25


class Command(BaseCommand):
    help = "Show or set what an exchange format needs and the method has no element for."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("format", metavar="FORMAT", help=", ".join(PROFILES))
        which = parser.add_mutually_exclusive_group(required=True)
        which.add_argument("--card", metavar="ID", help="a unit, or the card of a chart entry")
        which.add_argument("--fonds", metavar="CODE", help="the defaults of a whole fonds")
        add("--entry", metavar="CODE", help="with --fonds: the defaults of one chart entry")
        add("--set", metavar="FIELD=VALUE", action="append", default=[], help="FIELD= clears it")
        add("--json", action="store_true")

    def handle(self, *args: Any, **given: Any) -> None:
        by = User.command_line()
        try:
            profile, holder = find_profile(given["format"]), _holder(given, by)
            typed = _typed(given["set"])
            changeset = enter_values(holder, profile, typed, by=by) if typed else None
        except ValidationError as refusal:
            raise CommandError(_explained(refusal)) from refusal
        shown = values_json(holder, profile) | {"changeset": changeset and changeset.pk}
        if given["json"]:
            self.stdout.write(json.dumps(shown))
            return
        for field in shown["fields"]:
            self.stdout.write(
                _line(profile.fields[field["name"]], field["values"], field["lacking"])
            )
        if changeset:
            self.stdout.write(_("To undo it: aida undo %(changeset)d") % shown)


def _line(field: Field, values: list[str], is_lacking: bool) -> str:
    """`--json` gives the long lists whole."""
    choices = list(map(field.shown, field.choices))
    listed = " | ".join(choices if len(choices) <= MOST_CHOICES else [*choices[:3], "…"])
    setting = f"{'!' if is_lacking else ' '} {field.name}={'; '.join(values)}"
    return f"{setting:<44} # {field.label}{': ' if listed else ''}{listed}"


def _holder(given: dict[str, Any], by: User) -> Holder:
    if given["card"] is not None:
        if given["entry"] is not None:
            raise ValidationError(_("--entry needs a fonds. Give --fonds CODE, not --card."))
        scope = of_card(given["card"], by=by)
    else:
        scope = of_fonds(given["fonds"], by=by)
    if scope.unit_id:
        return describe_one(pk=scope.unit_id)
    entry: Entry | None = entry_of(scope.entry_id or 0)
    if given["entry"] is not None:
        below = Entry.objects.filter(fonds=scope.entry_id, parent__isnull=False)
        entry = below.filter(key=key_of(given["entry"])).first()
    if entry is None:
        message = _("“%(value)s” is not in this fonds' chart. Choose one of its entries.")
        raise ValidationError(message % {"value": given["entry"]})
    return entry


def _typed(pairs: list[str]) -> dict[str, str]:
    """A field that is given twice gets both values, one a line."""
    typed: dict[str, str] = {}
    for pair in pairs:
        name, sign, value = (part.strip() for part in pair.partition("="))
        if not name or not sign:
            message = _("“%(text)s” needs two parts joined by =, as in suport=Paper.")
            raise ValidationError(message % {"text": pair})
        typed[name] = f"{typed[name]}\n{value}" if name in typed else value
    return typed


def _explained(refusal: ValidationError) -> str:
    if not hasattr(refusal, "error_dict"):
        return " ".join(refusal.messages)
    return "\n".join(f"{name}: {' '.join(said)}" for name, said in refusal.message_dict.items())
