"""What an operation makes of each card of a batch. Preview and application both ask here."""

import zlib
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from descriptions.bulk.models import Outcome
from descriptions.bulk.operation import Bench, Operation, Stays
from descriptions.cards import CardData
from descriptions.description import Description
from descriptions.editing import Edit, describe_in, review
from descriptions.method import Format, State
from descriptions.method import elements as el
from descriptions.storage.images import image_of
from descriptions.storage.trees import check_place, settle_position
from descriptions.validation.findings import Finding, Invalid
from descriptions.validation.states import assess


class Verdict(NamedTuple):
    before: CardData
    outcome: Outcome
    after: CardData | None = None
    reason: str | None = None
    findings: Sequence[Finding] = ()
    digest: int | None = None

    @property
    def lowers(self) -> bool:
        return bool(self.after and not State(self.after.state).reaches(State(self.before.state)))


def judge(
    cards: Sequence[CardData], turns: Mapping[int, int], operation: Operation, bench: Bench
) -> list[Verdict]:
    """In the order given. Selected units above the cards are changed first, in memory only."""
    around = bench.around
    around.load(cards)
    due = [card for pk, card in around.cards.items() if pk in turns or pk in bench.selected]
    verdicts = {}
    for card in sorted(due, key=lambda card: _depth(card, around.cards)):
        bench.serial = turns.get(card.pk, 0)
        verdicts[card.pk] = verdict = _verdict(around.describe_loaded(card), operation, bench)
        around.cards[card.pk] = verdict.after or card
    return [verdicts[card.pk] for card in cards]


def _depth(card: CardData, loaded: Mapping[int, CardData]) -> int:
    return 1 + _depth(loaded[card.parent_id], loaded) if card.parent_id else 0


def _verdict(one: Description, operation: Operation, bench: Bench) -> Verdict:
    card = one.card
    try:
        after = _changed(one, operation, bench)
    except Stays as why:
        return Verdict(card, Outcome.STAYS, reason=str(why))
    except ValidationError as refusal:
        if not bench.by.can_write_in(card.centre_id):
            return Verdict(card, Outcome.FOREIGN, reason=one.centre.name)
        findings = refusal.findings if isinstance(refusal, Invalid) else ()
        return Verdict(card, Outcome.REFUSED, None, " ".join(refusal.messages), findings)
    if after is None or (not operation.removes and _same(after, card)):
        return Verdict(card, Outcome.STAYS)
    for centre in (card.centre_id, after.centre_id):
        if not bench.by.can_write_in(centre):
            return Verdict(card, Outcome.FOREIGN, reason=bench.around.centres[centre].name)
    return Verdict(card, Outcome.CHANGES, after, digest=_digest(after))


def _same(one: CardData, other: CardData) -> bool:
    """Equal texts may yet differ in their terms, which the images tell."""
    return one.values == other.values and image_of(one) == image_of(other)


def _digest(card: CardData) -> int:
    """Terms count by name, since one that the operation adds has no key in the preview."""
    values = sorted([f"{e.code}\t{chr(0).join(texts)}" for e, texts in card.values.items()])
    placed = (*card.place, card.centre_id, card.subdivision_ids, card.position)
    rest = (card.format, card.published, card.internal, card.kept)
    return zlib.crc32("\n".join([*values, repr(placed), repr(rest)]).encode(errors="replace"))


def _changed(one: Description, operation: Operation, bench: Bench) -> CardData | None:
    wanted = operation.change(one, bench)
    if wanted is None or operation.removes:
        return None if wanted is None else one.card
    if isinstance(wanted, Edit):
        new, errors, _state, level = review(
            one.card, wanted, around=bench.around, vocabulary=bench.vocabulary
        )
        if new.card.format == Format.GROUPING and el.level in wanted.typed:
            errors += _level_of_entry(new, level)
        if errors:
            raise Invalid(errors)
    else:
        new = describe_in(bench.around, wanted)
        check_place(new)
    settle_position(new.card)
    new.card.state = assess(new).state.value
    return new.card


def _level_of_entry(one: Description, level: str) -> list[Finding]:
    if level == one.entry.level:
        return []
    message = _("The level of a grouping belongs to its chart entry. Change it on its own card.")
    return [Finding("wrong-level", el.level, message)]
