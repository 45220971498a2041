"""Publishing or withdrawing with no preview, for a script: each card is judged once, not twice."""

from dataclasses import dataclass, field
from uuid import UUID

from accounts.models import User
from descriptions.actions.permissions import check_administrator
from descriptions.actions.recovery import long_change_set
from descriptions.bulk.applying import TURN
from descriptions.bulk.operation import Bench, Stays
from descriptions.bulk.planning import Progress
from descriptions.cards import CardData
from descriptions.description import Description
from descriptions.models import Card
from descriptions.publishing.operations import (
    Publish,
    Withdraw,
    internal_reason,
    restricted_reason,
)
from descriptions.publishing.records import catch_up
from descriptions.publishing.rules import public_cards
from descriptions.selection import Selection
from descriptions.storage.writer import write_cards
from descriptions.surroundings import describe_each
from history.database import batches, write_lock

NAMED = 10


@dataclass
class Tally:
    cards: int
    changeset: int | None = None
    changed: int = 0
    restricted: int = 0
    internal: int = 0
    hidden: int = 0  # published, but not public
    first_restricted: list[tuple[UUID, str]] = field(default_factory=list)


def carry_out(
    selection: Selection, operation: Publish | Withdraw, *, by: User, progress: Progress
) -> Tally:
    """One change set, in short transactions. If it fails, every card is put back."""
    check_administrator(by)
    chosen = selection.pks(by)
    tally, bench, done = Tally(len(chosen)), Bench(by), 0
    with long_change_set(operation.action, by, operation.label) as changeset:
        for batch in batches(chosen, TURN):
            with write_lock():
                judged = [_changed(one, operation, bench, tally) for one in describe_each(batch)]
                tally.changed += len(write_cards(list(filter(None, judged)), changeset))
            done += len(batch)
            progress(done, tally.cards)
    tally.changeset = changeset.pk
    for batch in batches(chosen):
        published = Card.objects.filter(pk__in=batch, published=True)
        tally.hidden += published.count() - public_cards(published).count()
    catch_up()
    return tally


def _changed(
    one: Description, operation: Publish | Withdraw, bench: Bench, tally: Tally
) -> CardData | None:
    try:
        return operation.change(one, bench)
    except Stays as why:
        tally.internal += str(why) == internal_reason()
        if str(why) == restricted_reason():
            tally.restricted += 1
            if len(tally.first_restricted) < NAMED:
                tally.first_restricted.append((one.card.uuid, one.label))
        return None
