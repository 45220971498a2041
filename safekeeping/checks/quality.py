"""The quality findings and totals, leaving out the history that they have yet to follow."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from django.db import Error
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from descriptions.models import Card
from descriptions.quality import ledger, survey
from descriptions.quality.following import cards_reached
from descriptions.quality.models import Fault, Kind, Member, Survey, Surveyed, Tally
from descriptions.storage.keys import among
from history.database import batches, write_lock
from history.models import Change
from jobs.progress import Progress
from safekeeping.checks.cards import read_what_can_be
from safekeeping.checks.problems import Check, Problem, keys_of, row_named, settling_cards
from safekeeping.database.schema import fetch

MOST_UNREAD = 10_000  # changes; with more, the survey is only checked against itself
_ALL = "all"  # its tables lean on each other, so any damage is mended by surveying again


def _find(progress: Progress) -> Iterator[Problem]:
    try:
        yield from _against_itself()
        yield from _against_the_cards(progress)
    except Error:
        raise
    except Exception as error:  # damage may break any reader, in any way
        yield _wrong(f"{Surveyed._meta.db_table} ({type(error).__name__})")


def _wrong(where: str) -> Problem:
    return Problem(where, _("The quality findings or totals are wrong."), _ALL)


def _against_itself() -> Iterator[Problem]:
    amounts, balance = Counter[ledger.TallyKey](), 0
    for pks in keys_of(Surveyed.objects.all()):
        rows = _surveyed(pks)
        amounts.update(ledger.amounts_of(rows))
        balance += sum(hash((key, row.id)) for row in rows for key in row.fault_keys)
    columns = ("fonds", "entry", "centre", "measure", "amount")
    if {row[:4]: row[4] for row in Tally.objects.values_list(*columns)} != +amounts:
        yield _wrong(Tally._meta.db_table)
    if balance != sum(map(hash, Member.objects.values_list("fault", "card").iterator())):
        yield _wrong(Member._meta.db_table)
    faults, members = Fault._meta.db_table, Member._meta.db_table
    for (pk,) in fetch(
        f"SELECT id FROM {faults} WHERE kind <> %s"
        f" AND count <> (SELECT count(*) FROM {members} WHERE fault = {faults}.id)"
        f" UNION SELECT fault FROM {members} GROUP BY fault"
        f" HAVING count(*) > 1 AND NOT EXISTS (SELECT 1 FROM {faults} WHERE id = fault)",
        Kind.TERMS.value,
    ):
        yield _wrong(row_named(Fault, pk))


def _against_the_cards(progress: Progress) -> Iterator[Problem]:
    through = (Survey.objects.first() or Survey()).through
    later = Change.objects.filter(pk__gt=through).order_by("pk")
    unread = list(later.values_list("pk", "kind", "object_id")[: MOST_UNREAD + 1])
    if len(unread) > MOST_UNREAD:
        return
    waiting = settling_cards().union(*map(cards_reached, batches(unread)))
    for pk in Surveyed.objects.exclude(pk__in=Card.objects.values("pk")).values_list(
        "pk", flat=True
    ):
        if pk not in waiting:
            yield _wrong(row_named(Surveyed, pk))
    done, total = 0, Card.objects.count()
    for pks in keys_of(Card.objects.all()):
        yield from _compare([pk for pk in pks if pk not in waiting])
        done += len(pks)
        progress(done, total)


def _compare(pks: Sequence[int]) -> Iterator[Problem]:
    observed = ledger.observe_described(read_what_can_be(pks)[0])
    stored = {row.id: row for row in _surveyed(pks)}
    if differing := sorted(row.id for row in observed.rows if stored.get(row.id) != row):
        yield from (_wrong(row_named(Surveyed, pk)) for pk in differing)
        return
    own = {key for key, sign in observed.signs.items() if sign.kind not in ledger.TAKING_TWO}
    listed = Fault.objects.filter(pk__in=among(own)).values_list("pk", flat=True)
    yield from (_wrong(row_named(Fault, pk)) for pk in own.difference(listed))


def _surveyed(pks: Sequence[int]) -> list[ledger.Row]:
    return list(map(ledger.Row._make, Surveyed.objects.filter(pk__in=among(pks)).values_list()))


def _mend(keys: Sequence[Any]) -> None:
    """What people dismissed stays dismissed."""
    with write_lock():
        for model in (Survey, Surveyed, Tally, Fault, Member):
            fetch(f"DELETE FROM {model._meta.db_table}")
    while survey.advance():
        pass


CHECK = Check("quality", gettext_lazy("The quality findings"), _find, _mend)
