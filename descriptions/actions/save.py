"""Creating and editing one card."""

from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from classification.levels import GROUPING_LEVELS, Level
from classification.models import Entry
from descriptions.actions.permissions import check_writer, check_writes_in
from descriptions.cards import CardData, Place
from descriptions.description import Description
from descriptions.drafting import blank_card
from descriptions.editing import Edit, review
from descriptions.method import Format, State
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.rows import read_cards
from descriptions.storage.writer import Stale, refresh_cards, write_cards
from descriptions.validation.findings import Finding, Invalid
from descriptions.validation.states import needed_for
from descriptions.validation.values import Typed
from history.models import Action, ChangeSet
from history.recording import change_set, relabel, store
from tables.catalogue import CENTRES
from tables.models import Term


class Saved(NamedTuple):
    card: CardData
    changeset: ChangeSet | None  # None when nothing changed


def create_card(
    format: int, place: Place, typed: Typed, *, by: User, aim: State = State.COMPLETE
) -> Saved:
    """Save a pre-filled blank card with these values."""
    check_writer(by)
    return save_card(blank_card(format, place, by=by), Edit(typed, aim), by=by)


def save_card(card: CardData, edit: Edit, *, by: User) -> Saved:
    """Apply an edit to a card at the version that the user saw, or to an unsaved one.

    Raises Invalid with a finding for each element at fault, or Stale.
    """
    check_writer(by)
    with change_set(Action.EDIT if card.version else Action.CREATE, by) as changeset:
        current = next(iter(read_cards(Card.objects.filter(uuid=card.uuid))), None)
        if card.version != (current.version if current else 0):
            raise Stale(current)
        if current:
            check_writes_in(by, current.centre_id)
        one, errors, _assessment, level = review(current or card, edit)
        check_writes_in(by, one.card.centre_id)
        if one.centre.table != CENTRES.key:
            raise ValidationError(_("Choose a centre from the list."))
        errors += _settle_entry_level(one, level, by, changeset)
        at_fault = {finding.element for finding in errors}
        errors += [lack for lack in needed_for(edit.aim, one) if lack.element not in at_fault]
        if errors:
            raise Invalid(errors)
        _check_terms_exist(one.card)
        relabel(changeset, one.label)
        write_cards([one.card], changeset)
    return Saved(one.card, changeset if changeset.pk else None)


def _settle_entry_level(
    one: Description, level: str, by: User, changeset: ChangeSet
) -> list[Finding]:
    """A grouping's level is its entry's. Anyone may fill it; only an administrator changes it."""
    if one.card.format != Format.GROUPING or not level or level == one.entry.level:
        return []
    if one.entry.level and not (by.is_administrator and level in GROUPING_LEVELS):
        message = _("The chart has this entry as “%(level)s”. An administrator can change that.")
        return [Finding("wrong-level", el.level, message % {"level": Level(one.entry.level).label})]
    if level not in GROUPING_LEVELS:
        return []  # the review has said so
    entry = Entry.objects.get(pk=one.entry.pk)
    entry.level = level
    try:
        store(entry, changeset)
    except ValidationError as refusal:
        return [Finding("wrong-level", el.level, " ".join(refusal.messages), level)]
    others = Card.objects.describing(entry.pk).exclude(pk=one.card.pk)
    refresh_cards(others.values_list("pk", flat=True))
    return []


def _check_terms_exist(card: CardData) -> None:
    """An unsaved card brings pre-filled terms that were read before the lock was taken."""
    if not card.version:
        linked = {getattr(v, "term_id", 0) for values in card.values.values() for v in values} - {0}
        if Term.objects.filter(pk__in=linked).count() < len(linked):
            raise ValidationError(_("A table changed while you were saving. Save again."))
