"""The home page: the fonds, the user's recent cards and what needs attention."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role, User
from classification.models import Entry, FondsGroup
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.pages.rows import Row, entry_rows
from descriptions.pages.trails import Hit, card_hits
from descriptions.quality.measures import CARDS
from descriptions.quality.survey import catch_up
from descriptions.quality.worklist import card_counts
from descriptions.storage.images import CARD
from descriptions.surroundings import describe_each
from history.models import Action, Change, ChangeSet
from tables.models import Term

RECENT = 6
LOOKED_BACK = 60  # change sets


class Holding(NamedTuple):
    row: Row
    extents: list[str]  # one per centre
    cards: int


@allow(Role.READER)
@require_safe
def home(request: SignedInRequest) -> HttpResponse:
    user = request.user
    fonds = list(Entry.objects.filter(parent=None).order_by("position"))
    context: dict[str, object] = {"backlog": catch_up()}
    counts = card_counts()
    context["groups"] = list(_by_group(None, *_holdings(fonds, counts, user)))
    if user.can_write:
        context["waiting"] = dict(sum(counts.values(), Counter()))
        context["recent"] = _recent(user)
    if user.is_administrator:
        context["proposals"] = Term.objects.filter(status=Term.Status.PROPOSED).count()
    return render(request, "pages/home.html", context)


Holdings = dict[int | None, list[Holding]]
Subgroups = dict[int | None, list[FondsGroup]]


def _holdings(
    fonds: list[Entry], counts: dict[int, Counter[str]], user: User
) -> tuple[Holdings, Subgroups]:
    cards = Card.objects.visible_to(user)
    rows = {row.key.pk: row for row in entry_rows(Entry.objects.filter(parent=None), cards)}
    extents: dict[int, list[str]] = defaultdict(list)
    volumes = cards.describing(*rows).values_list("entry", el.linear_metres.name, el.extents.name)
    for pk, metres, units in volumes:
        extents[pk] += [metres] if metres else units or ()
    holdings: Holdings = defaultdict(list)
    for one in fonds:
        holdings[one.group_id].append(Holding(rows[one.pk], extents[one.pk], counts[one.pk][CARDS]))
    subgroups: Subgroups = defaultdict(list)
    for group in FondsGroup.objects.order_by("position"):
        subgroups[group.parent_id].append(group)
    return holdings, subgroups


def _by_group(
    pk: int | None, holdings: Holdings, subgroups: Subgroups, names: tuple[str, ...] = ()
) -> Iterator[tuple[tuple[str, ...], list[Holding]]]:
    """Each heading of the organisation chart that has fonds, after those that have no heading."""
    if holdings[pk]:
        yield names, holdings[pk]
    for group in subgroups[pk]:
        yield from _by_group(group.pk, holdings, subgroups, (*names, group.name))


def _recent(user: User) -> list[Hit]:
    by_hand = (Action.CREATE, Action.EDIT, Action.REVERT, Action.MOVE)
    sets = ChangeSet.objects.filter(user=user, action__in=by_hand).order_by("-pk")[:LOOKED_BACK]
    # Given a subquery, or the order of the changes' own keys, PostgreSQL reads the whole history.
    own = list(sets.values_list("pk", flat=True))
    changes = Change.objects.filter(changeset__in=own, kind=CARD).order_by("-changeset_id")
    pks = list(dict.fromkeys(changes.values_list("object_id", flat=True)[:LOOKED_BACK]))
    existing = Card.objects.visible_to(user).filter(pk__in=pks).values_list("pk", flat=True)
    return card_hits(list(describe_each(sorted(existing, key=pks.index)[:RECENT])))
