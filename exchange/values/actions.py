"""Entering exchange values, on a card or as the defaults of a chart entry."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.models import User
from classification.models import Entry
from descriptions.actions.permissions import check_writes_in
from descriptions.description import Description
from descriptions.models import Card
from descriptions.storage.writer import Stale
from exchange.values.fields import Profile
from exchange.values.models import ExchangeValue
from history.models import Action, ChangeSet
from history.recording import change_set, remove, store

Holder = Description | Entry


def keys_of(holder: Holder, profile: Profile) -> dict[str, Any]:
    """The columns that all of a holder's values share."""
    if isinstance(holder, Description):
        return {"card_id": holder.card.pk, "profile": profile.key}
    return {"entry_id": holder.pk, "profile": profile.key}


def entered_on(holder: Holder, profile: Profile) -> QuerySet[ExchangeValue]:
    return ExchangeValue.objects.filter(**keys_of(holder, profile))


def may_enter(holder: Holder, by: User) -> bool:
    """Defaults reach every card below, so an archivist needs all of those to be in her centres."""
    if isinstance(holder, Description):
        return by.can_write_in(holder.card.centre_id)
    if by.is_administrator or not by.can_write:
        return by.is_administrator
    below = Card.objects.below(holder)
    return below.exists() and not below.exclude(centre__in=by.centre_ids).exists()


def enter_values(
    holder: Holder, profile: Profile, typed: Mapping[str, str], *, by: User
) -> ChangeSet | None:
    """Set these fields and leave the others. An empty text clears one. None if nothing changed."""
    values = _read(holder, profile, typed)
    name = holder.label if isinstance(holder, Description) else str(holder)
    with change_set(Action.EDIT, by, f"{profile.title}: {name}") as changeset:
        _check(holder, by)
        stored = {one.field: one for one in entered_on(holder, profile)}
        for field, held in values.items():
            value = stored.get(field) or ExchangeValue(field=field, **keys_of(holder, profile))
            value.text = "\n".join(held)
            (store if held else remove)(value, changeset)
    return changeset if changeset.pk else None


def _read(holder: Holder, profile: Profile, typed: Mapping[str, str]) -> dict[str, tuple[str, ...]]:
    values, errors = {}, {}
    for name, text in typed.items():
        field = profile.fields.get(name)
        try:
            if field is None or not (field.handed_down or isinstance(holder, Description)):
                raise ValidationError(_("This field cannot be entered here. Leave it out."))
            values[name] = field.read(text)
        except ValidationError as refusal:
            errors[name] = refusal
    if errors:
        raise ValidationError(errors)
    return values


def _check(holder: Holder, by: User) -> None:
    if isinstance(holder, Description):
        centres = list(Card.objects.filter(pk=holder.card.pk).values_list("centre", flat=True))
        if not centres:
            raise Stale(None)
        check_writes_in(by, *centres)
    elif not Entry.objects.filter(pk=holder.pk).exists():
        raise ValidationError(_("Its place in the chart no longer exists. Choose another."))
    elif not may_enter(holder, by):
        raise PermissionDenied(
            _("These defaults may reach other centres' cards. Ask an administrator for them.")
        )
