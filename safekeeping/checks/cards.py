"""Each card: that it can be read, and that its derived columns and its index row follow from it."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db import Error
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from descriptions.description import Description
from descriptions.method import IN_FORMAT
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.search import index, tokens
from descriptions.search.indexed_row import COLUMNS, MOST_BYTES, RowMaker
from descriptions.storage.keys import among
from descriptions.storage.trees import check_place
from descriptions.surroundings import describe_each
from descriptions.validation.states import assess
from history.database import batches, update_rows, write_lock
from jobs.progress import Progress
from safekeeping.checks.problems import (
    Check,
    Problem,
    card_named,
    keys_of,
    row_named,
    settling_cards,
)
from safekeeping.database.schema import SEARCH, fetch

_DERIVED = (
    *("state", "has_kept", "earliest", "latest"),
    *("centre_id", "entry_id", "fonds_id", el.level.name),
)


def _find(progress: Progress) -> Iterator[Problem]:
    settling, done, total = settling_cards(), 0, Card.objects.count()
    for pks in keys_of(Card.objects.all()):
        described, unreadable = read_what_can_be(pks)
        for pk, cause in unreadable.items():
            message = _("This card cannot be read: %(cause)s") % {"cause": cause}
            yield Problem(row_named(Card, pk), message)
        yield from _compare([one for one in described if one.card.pk not in settling], pks)
        done += len(pks)
        progress(done, total)


def read_what_can_be(pks: Sequence[int]) -> tuple[list[Description], dict[int, str]]:
    """The cards with their right states, and for each of the others why it cannot be read."""
    try:
        described = list(describe_each(pks))
        for one in described:
            IN_FORMAT[one.card.format]
            check_place(one)
            one.card.state = str(assess(one).state)
            _derived(one)
    except Error:
        raise
    except Exception as error:  # damage may break any reader, in any way
        if len(pks) == 1:
            refusal = isinstance(error, ValidationError) and " ".join(error.messages)
            return [], {pks[0]: refusal or repr(error)[:200]}
        first, second = map(read_what_can_be, (pks[: len(pks) // 2], pks[len(pks) // 2 :]))
        return first[0] + second[0], first[1] | second[1]
    return described, {}


def _compare(described: Sequence[Description], pks: Sequence[int]) -> Iterator[Problem]:
    columns = Card.objects.filter(pk__in=among(pks)).values_list("pk", *_DERIVED)
    stored = {row[0]: row[1:] for row in columns}
    between = f"SELECT {', '.join(COLUMNS)} FROM {SEARCH} WHERE rowid BETWEEN %s AND %s"
    indexed = {row[0]: row for row in fetch(between, pks[0], pks[-1])}
    maker = RowMaker()
    for one in described:
        pk = one.card.pk
        if (right := _derived(one)) != stored[pk]:
            for column, found, value in zip(_DERIVED, stored[pk], right, strict=True):
                if found != value:
                    message = _("Its %(column)s is “%(found)s”, and should be “%(right)s”.")
                    details = {"column": column, "found": found, "right": value}
                    yield Problem(card_named(one), message % details, pk)
        if pk not in indexed:
            yield Problem(card_named(one), _("The search index lacks it."), pk)
        elif not _say_the_same(indexed[pk], maker.row(one)):
            yield Problem(card_named(one), _("The search index says something else of it."), pk)


def _derived(one: Description) -> tuple[Any, ...]:
    card = one.card
    place = (card.centre_id, card.entry_id, one.entry.fonds_id)
    return (card.state, bool(card.unresolved), *one.span, *place, card.first(el.level) or None)


def _say_the_same(stored: Sequence[Any], right: Sequence[Any]) -> bool:
    """Elements are indexed in the order in which they came, and a vast card loses its last."""
    if stored == right:
        return True
    (facts, words), (right_facts, right_words) = map(str, stored[1:3]), right[1:3]
    is_cut = min(len(words.encode()), len(right_words.encode())) > MOST_BYTES - 2_000
    mark = f" {tokens.MARK}"
    return (
        stored[3:] == right[3:]
        and sorted(facts.split()) == sorted(right_facts.split())
        and (is_cut or sorted(words.split(mark)) == sorted(right_words.split(mark)))
    )


def _mend(pks: Sequence[int]) -> None:
    for batch in batches(pks):
        with write_lock():
            described, _unreadable = read_what_can_be(batch)
            update_rows(Card, _DERIVED, [(*_derived(one), one.card.pk) for one in described])
            index.replace(described)


CHECK = Check("cards", gettext_lazy("The cards, their states and their words"), _find, _mend)
