"""A holder's exchange values as plain data, for the API and the command line."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exchange.values.actions import Holder
from exchange.values.fields import Profile
from exchange.values.forms import ValuesForm
from exchange.values.profiles import PROFILES


def find_profile(key: str) -> Profile:
    if profile := PROFILES.get(key.lower()):
        return profile
    message = _("“%(name)s” takes no exchange values. Choose one of: %(formats)s.")
    raise ValidationError(message % {"name": key[:80], "formats": ", ".join(PROFILES)})


def values_json(holder: Holder, profile: Profile) -> dict[str, Any]:
    """What the page of exchange values shows."""
    form, fields = ValuesForm(holder, profile), []
    for row in (row for group in form.groups() for row in group.rows):
        entered = form.initial.get(row.field.name, "")
        fields.append(
            {
                "name": row.field.name,
                "label": str(row.field.label),
                "entered": entered,
                "values": list(form.holding(row.field)),
                "from_card": bool(row.said),
                "lacking": row.lacking,
                "choices": list(row.field.choices),
            }
        )
    return {"format": profile.key, "fields": fields}
