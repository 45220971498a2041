"""What to tell someone before a short selection is published or withdrawn."""

from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from accounts.models import User
from classification.models import Entry
from descriptions.description import Description
from descriptions.method import State
from descriptions.models import Card
from descriptions.pages.rows import Row, row_of, row_of_entry
from descriptions.publishing.operations import Publish, Withdraw
from descriptions.publishing.rules import withheld_entries
from descriptions.selection import Selection
from descriptions.surroundings import describe, describe_each
from descriptions.validation.findings import quoted


@dataclass
class Survey:
    ready: int = 0  # they change without a question
    drafts: int = 0  # among those
    already: int = 0
    foreign: int = 0
    internal: int = 0
    holders: bool = False  # some are composite units
    doubtful: list[tuple[Row, str]] = field(default_factory=list)
    hiding: list[Row] = field(default_factory=list)  # above the selection, and not public


def survey(selection: Selection, operation: Publish | Withdraw, by: User) -> Survey:
    found, chosen = Survey(), selection.pks(by)
    above: dict[int, Description] = {}
    entries = set()
    for one in describe_each(chosen):
        found.holders |= one.card.is_composite
        if one.card.published == isinstance(operation, Publish):
            found.already += 1
        elif not by.can_write_in(one.card.centre_id):
            found.foreign += 1
        elif isinstance(operation, Withdraw):
            found.ready += 1
        elif operation.is_kept_back(one):
            found.internal += 1
        else:
            entries.add(one.entry.pk)
            above |= {unit.card.pk: unit for unit in one.ancestors if not unit.card.published}
            if doubt := operation.doubt_about(one):
                found.doubtful.append((row_of(one), doubt))
            else:
                found.ready += 1
                found.drafts += one.card.state == State.DRAFT
    withheld = Entry.objects.filter(pk__in=entries).filter(pk__in=withheld_entries())
    found.hiding = [row_of_entry(entry) for entry in withheld]
    found.hiding += [row_of(unit) for pk, unit in above.items() if pk not in chosen]
    return found


def subject_of(selection: Selection) -> str:
    """What to call the selection in a heading and in history."""
    if selection.below and (entry := Entry.objects.filter(pk=selection.below).first()):
        return _named(entry.name)
    if len(selection.cards) == 1:
        for one in describe(Card.objects.filter(uuid=selection.cards[0])):
            return _named(one.label)
    return _("the selected cards")


def _named(name: str) -> str:
    return _("“%(name)s”") % {"name": quoted(name)}


def publishing(selection: Selection, *, with_restricted: bool = False) -> Publish:
    return Publish(subject_of(selection), with_restricted, [str(one) for one in selection.cards])


def withdrawing(selection: Selection) -> Withdraw:
    return Withdraw(subject_of(selection))
