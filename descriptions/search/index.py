"""Keeping the index: FTS5 on SQLite, GIN over a tsvector on PostgreSQL. See `tokens`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from django.db import connection

from classification.levels import Level
from descriptions.cards import CardData, Linked
from descriptions.description import Description
from descriptions.method import ELEMENTS, Element
from descriptions.method import elements as el
from descriptions.search import tokens
from descriptions.search.tokens import Fact, Zone
from history.database import batches

Words = str
Reading = tuple[str, Callable[[str], str]]  # an element's mark, and what reads its text

TABLE = "descriptions_search"
FACETED = {
    el.producers: Fact.PRODUCER,
    el.subjects: Fact.SUBJECT,
    el.names: Fact.NAME,
    el.places: Fact.PLACE,
}
LEVELS = {level: f"{Fact.LEVEL}{number}" for number, level in enumerate(Level.values)}
MOST_BYTES = 1_000_000  # of one card's tokens: all that a tsvector holds

_COLUMNS = "rowid, facts, words, reference, earliest, latest, weight"
_BETWEEN = f" {tokens.BREAK} "
_LETTERS = {element: f" {fact}" for element, fact in FACETED.items()}
_OTHER_TERMS = frozenset(e for e in ELEMENTS if e.linked and e not in FACETED)
_OWN, _AROUND = (
    {e: (f" {tokens.MARKS[e]}", tokens.reader(e, tokens.zone_of(e, own=own))) for e in ELEMENTS}
    for own in (True, False)
)
_KEPT = (f" {tokens.KEPT}", tokens.reader(None, Zone.INTERNAL))
_ABOVE = (f" {tokens.ABOVE}", tokens.reader(None, Zone.CONTEXT))
_GOLDEN, _TURN = 2_654_435_761, 2**32  # spreads the cards of a sample evenly


def add(described: Sequence[Description], prepared: Mapping[int, Words] | None = None) -> None:
    own, surroundings = prepared or {}, dict[Any, str]()
    rows = [_row(one, own.get(one.card.pk), surroundings) for one in described]
    if not rows:
        return
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql" and len(rows) > 100:
            statement = f"COPY {TABLE} ({_COLUMNS}) FROM STDIN"
            with connection.wrap_database_errors, cursor.copy(statement) as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            marks = ", ".join(["%s"] * len(rows[0]))
            cursor.executemany(f"INSERT INTO {TABLE} ({_COLUMNS}) VALUES ({marks})", rows)


def remove(pks: Sequence[int]) -> None:
    for batch in batches(pks):
        with connection.cursor() as cursor:
            marks = ", ".join(["%s"] * len(batch))
            cursor.execute(f"DELETE FROM {TABLE} WHERE rowid IN ({marks})", batch)


def remove_orphans() -> None:
    """What is indexed of cards that are gone."""
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {TABLE} WHERE rowid NOT IN (SELECT id FROM descriptions_card)")


def replace(described: Sequence[Description]) -> None:
    remove([one.card.pk for one in described])
    add(described)


def own_words(card: CardData) -> Words:
    """The part that needs no other card, so bulk work can prepare it before taking the lock."""
    text = _elements(card.values.items(), _OWN)
    return text + _text(_KEPT, [kept.value for kept in card.kept]) if card.kept else text


def _elements(
    held: Iterable[tuple[Element, Sequence[str]]], readings: Mapping[Element, Reading]
) -> str:
    parts: list[str] = []
    for element, values in held:
        mark, read = readings[element]
        parts.append(mark)
        parts += map(read, _BETWEEN.join(values).split())
        if element in _OTHER_TERMS:
            for value in values:
                if isinstance(value, Linked):
                    parts.append(f" {tokens.TERM}{value.term_id}")
    return "".join(parts)


def _text(reading: Reading, values: Sequence[str]) -> str:
    mark, read = reading
    return mark + "".join(map(read, _BETWEEN.join(values).split()))


def _row(one: Description, own: Words | None, known: dict[Any, str]) -> tuple[Any, ...]:
    card, values = one.card, one.card.values
    earliest, latest = one.span
    years, decades = (
        _dates(earliest // 10_000, latest // 10_000) if earliest and latest else ("", "")
    )
    text = (
        f"{decades}{_samples(card.pk)}{' w' if card.published else ''}"
        f"{own_words(card) if own is None else own}{_around(one, known)}"
    )
    if len(text) > MOST_BYTES // 5:
        text = text.encode()[:MOST_BYTES].decode(errors="ignore").rpartition(" ")[0]
    facts = (
        f"f{one.entry.fonds_id} s{card.entry_id} m{card.format:d} z{card.state} h{card.centre_id}"
        f"{_level(one)}{years}"
    )
    for element, letter in _LETTERS.items():
        if named := values.get(element) or (element in one.inherited and one.get(element)):
            found = [
                f"{letter}{value.term_id}"
                if isinstance(value, Linked)
                else f" {tokens.free_text(FACETED[element], value)}"
                for value in named
            ]
            facts += "".join(found if len(found) == 1 else dict.fromkeys(found))
    # Of two equal matches the fonds comes first, then a grouping, then the shorter title.
    weight = 2 + len(card.first(el.title)) if card.is_unit else int(card.format)
    reference = tokens.comparable_reference(one.reference_code)
    return card.pk, facts, f"{text} {tokens.MARK} ", reference, earliest, latest, weight


def _around(one: Description, known: dict[Any, str]) -> str:
    """What it has from the chart and from the units above it. Neighbours share most of it."""
    if not one.parent and one.card.is_unit:
        if id(one.derived) not in known:
            known[id(one.derived)] = _elements(one.derived.items(), _AROUND)
        return known[id(one.derived)]
    derived = [pair for pair in one.derived.items() if pair[0] not in one.card.values]
    text = _elements(derived + [(e, held.values) for e, held in one.inherited.items()], _AROUND)
    if not one.parent:
        return text + _text(_OWN[el.title], [one.entry.name]) + _number(one.entry.code)
    if one.parent.parent or el.file_number in one.card.values:
        return text + _text(_ABOVE, [above.card.number for above in one.ancestors])
    return text


def _number(code: str) -> str:
    return _text((_ABOVE[0], _OWN[el.title][1]), [code])


def _level(one: Description) -> str:
    card = one.card
    if not card.is_unit:
        level = one.entry.level
    else:
        level = card.first(el.level) or (Level.COMPOSITE if card.is_composite else Level.DOCUMENT)
    return f" {LEVELS[level]}" if level in LEVELS else ""


@lru_cache(maxsize=8_192)
def _dates(first: int, last: int) -> tuple[str, str]:
    """The token that the histogram counts, and those that narrow a search by date."""
    decades = tokens.decades(first, last)
    narrowing = decades if len(decades) <= tokens.MOST_DECADES else [tokens.LONG_SPAN]
    return f" {Fact.YEARS}{first}x{last}", f" {' '.join(narrowing)}"


def _samples(pk: int) -> str:
    """The samples that a card is in. Each is a part of the one before."""
    place = pk * _GOLDEN % _TURN
    if place * tokens.SAMPLES[1] >= _TURN:
        return ""
    return "".join([f" q{step}" for step in tokens.SAMPLES[1:] if place * step < _TURN])
