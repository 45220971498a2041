"""Keeping the tables."""

from collections.abc import Sequence
from contextlib import nullcontext

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.permissions import check_administrator, check_writer
from descriptions.actions.recovery import long_change_set
from descriptions.cards import CardData, Kept, Linked
from descriptions.models import Card, TermLink
from descriptions.storage.rows import read_by_pk
from descriptions.storage.writer import write_cards
from history.database import BATCH, write_lock
from history.models import Action, ChangeSet
from history.recording import change_set, remove, store
from tables.catalogue import CENTRES, Table
from tables.models import Term
from tables.vocabulary import Vocabulary


def save_term(term: Term, *, by: User, within: ChangeSet | None = None) -> ChangeSet:
    """Create or edit a term. Approving and retiring are changes to its status."""
    check_administrator(by)
    with long_change_set(Action.TABLE, by, term.name, within=within) as changeset, write_lock():
        store(term, changeset)
    return changeset


def takes_proposals(table: Table) -> bool:
    return not (table.chart or table.closed or table is CENTRES)


def propose_term(
    table: Table, name: str, *, by: User, definition: str = "", within: ChangeSet | None = None
) -> Term:
    """Add a term from the form, or return the one that is written so already.

    In a validated table an archivist's term awaits an administrator's approval.
    """
    check_writer(by)
    if not takes_proposals(table):
        raise ValidationError(_("This table takes no proposals. Ask an administrator."))
    opened = nullcontext(within) if within else change_set(Action.TABLE, by, name)
    with opened as changeset, write_lock():
        term = Vocabulary().find(table, name)
        if term and term.status == Term.Status.RETIRED:
            raise ValidationError(_("This term has been retired. Choose another."))
        if term is None:
            term = Term(table=table.key, name=name, definition=definition)
            if table.validated and not by.is_administrator:
                term.status, term.proposed_by = Term.Status.PROPOSED, by
            store(term, changeset)
    return term


def delete_term(term: Term, *, by: User) -> ChangeSet:
    """Refused while anything uses it."""
    check_administrator(by)
    with change_set(Action.TABLE, by, term.name) as changeset:
        remove(term, changeset)
    return changeset


def reject_term(term: Term, *, by: User) -> ChangeSet:
    """Turn down a proposal. The cards that used it keep its wording aside."""
    check_administrator(by)
    if term.status != Term.Status.PROPOSED:
        raise ValidationError(_("Only a proposed term can be rejected. Retire this one instead."))
    with long_change_set(Action.TABLE, by, term.name) as changeset:
        _replace_and_remove(term, None, changeset)
    return changeset


def merge_terms(terms: Sequence[Term], *, into: Term, by: User) -> ChangeSet:
    """Put one term on every card that has the others, whose names become its variants."""
    check_administrator(by)
    terms = [term for term in terms if term.pk != into.pk]
    if not terms or any(term.table != into.table for term in terms):
        raise ValidationError(_("Choose two or more terms of the same table."))
    if into.status != Term.Status.ACCEPTED or into.support_table.closed:
        raise ValidationError(
            _("Terms merge only into an accepted term of a table that may change.")
        )
    if any(term.users.exists() for term in terms):
        raise ValidationError(_("Some users work in that centre. Give them another centre first."))
    label = f"{', '.join(term.name for term in terms)} → {into.name}"
    with long_change_set(Action.MERGE, by, label) as changeset:
        for term in terms:
            _replace_and_remove(term, into, changeset)
        with write_lock():
            into.refresh_from_db()
            spellings = [text for t in terms for text in (t.name, t.code, t.variants) if text]
            into.variants = "\n".join([into.variants, *spellings])
            into.origin = into.origin or next((term.origin for term in terms if term.origin), "")
            store(into, changeset)
    return changeset


def _replace_and_remove(term: Term, successor: Term | None, changeset: ChangeSet) -> None:
    """A batch a transaction, until one finds no card left and removes the term."""
    linking = TermLink.objects.filter(term=term).values_list("card", flat=True)
    held = Card.objects.filter(centre=term, parent=None).values_list("pk", flat=True)
    while True:
        with write_lock():
            cards = list(read_by_pk({*linking[:BATCH], *held[:BATCH]}).values())
            if not cards:
                remove(term, changeset)
                return
            for card in cards:
                _replace(card, term, successor)
            write_cards(cards, changeset)


def _replace(card: CardData, term: Term, successor: Term | None) -> None:
    if successor and card.centre_id == term.pk:
        card.centre_id = successor.pk
    for element, values in list(card.values.items()):
        replaced = []
        for value in values:
            if not (isinstance(value, Linked) and value.term_id == term.pk):
                replaced.append(value)
            elif successor:
                replaced.append(Linked.of(successor, value.remark))
            else:
                card.kept += (Kept(element.code, element.catalan, str(value), "not-in-table"),)
        card.values[element] = tuple(dict.fromkeys(replaced) if element.linked else replaced)
        if not replaced:
            del card.values[element]
