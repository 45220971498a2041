"""From a card to its row of the index. An import runs this for every card, so little is redone."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from classification.levels import Level
from descriptions.cards import CardData, Linked
from descriptions.description import Description
from descriptions.method import ELEMENTS, Element, kinds
from descriptions.method import elements as el
from descriptions.search import tokens
from descriptions.search.tokens import Fact, Zone

Words = str
Writer = Callable[[Any], str]  # from an element's values to its mark and tokens

COLUMNS = ("rowid", "facts", "words", "earliest", "latest", "weight")
FACETED = {
    el.producers: Fact.PRODUCER,
    el.subjects: Fact.SUBJECT,
    el.names: Fact.NAME,
    el.places: Fact.PLACE,
}
LEVELS = {level: f"{Fact.LEVEL}{number}" for number, level in enumerate(Level.values)}
MOST_BYTES = 1_000_000  # of one card's tokens: all that a tsvector holds

_LETTERS = tuple((element, f" {fact}") for element, fact in FACETED.items())
_PUBLISHED, _END = f" {Fact.PUBLISHED}", f" {tokens.MARK} "
_REMEMBERED, _SHORT = 40_000, 200
# Multiplying by the golden ratio spreads the cards of a sample evenly. Each is part of the last.
_GOLDEN = 2_654_435_761
_SAMPLES = [
    "".join(f" {Fact.SAMPLE}{step}" for step in tokens.SAMPLES[1:] if place * step < 256)
    for place in range(256)
]


class _Repeated(dict[Any, str]):
    """What was written for values that many cards share, such as terms and dates."""

    def __init__(self, write: Writer) -> None:
        self._write = write

    def __missing__(self, values: Any) -> str:
        if len(self) > _REMEMBERED:
            self.clear()
        if len(text := self._write(values)) < _SHORT:
            self[values] = text
        return text


def _writer(mark: str, zone: Zone, element: Element | None = None) -> Writer:
    lead, read = f" {mark}", tokens.reader(element, zone)

    def one_value(value: str) -> str:
        return "".join(map(read, value.split()))

    def single(values: Sequence[str]) -> str:
        return lead + "".join(map(read, values[0].split()))

    if element is None or element.many:
        each = _Repeated(one_value).__getitem__
        return lambda values: lead + tokens.BREAK.join(map(each, values))
    if zone == Zone.TITLE or isinstance(element, kinds.Prose):
        return single
    return _Repeated(single).__getitem__


_OWN, _AROUND = (
    {e: _writer(tokens.MARKS[e], tokens.zone_of(e, own=own), e) for e in ELEMENTS}
    for own in (True, False)
)
_KEPT = _writer(tokens.KEPT, Zone.INTERNAL)
_ABOVE = _writer(tokens.ABOVE, Zone.CONTEXT)
_CODE = _writer(tokens.CODE, Zone.TITLE)


def own_words(card: CardData) -> Words:
    """The part that needs no other card, so bulk work can prepare it before taking the lock."""
    text = "".join([_OWN[element](values) for element, values in card.values.items()])
    return text + _KEPT([kept.value for kept in card.kept]) if card.kept else text


class RowMaker:
    """Makes the rows of one batch, whose cards share most of their surroundings."""

    def __init__(self) -> None:
        self._facts: dict[tuple[Any, ...], str] = {}
        self._from_chart: dict[int, str] = {}

    def row(self, one: Description, own: Words | None = None) -> tuple[Any, ...]:
        card, values = one.card, one.card.values
        earliest, latest = one.span
        decades = _decades(earliest // 100_000, latest // 100_000) if earliest and latest else ""
        text = (
            f"{decades}{_SAMPLES[card.pk * _GOLDEN >> 24 & 255]}"
            f"{_PUBLISHED if card.published else ''}{own_words(card) if own is None else own}"
            f"{self._around(one)}{_END}"
        )
        if len(text) > MOST_BYTES // 4:
            text = text.encode()[:MOST_BYTES].decode(errors="ignore").rpartition(" ")[0] + _END
        key = (card.entry_id, card.format, card.state, card.centre_id, values.get(el.level))
        if not (facts := self._facts.get(key)):
            facts = self._facts[key] = _plain_facts(one)
        for element, letter in _LETTERS:
            if named := values.get(element) or (element in one.inherited and one.get(element)):
                for value in named if len(named) == 1 else dict.fromkeys(named):
                    if isinstance(value, Linked):
                        facts += f"{letter}{value.term_id}"
                    else:
                        facts += f" {tokens.free_text(FACETED[element], value)}"
        # Of two equal matches the fonds comes first, then a grouping, then the shorter title.
        title = values.get(el.title)
        weight = 2 + len(title[0]) if title else 2 if card.is_unit else int(card.format)
        return card.pk, facts, text, earliest, latest, weight

    def _around(self, one: Description) -> str:
        """What it has from the chart and from the units above it."""
        parent, own = one.parent, one.card.values
        if parent is None:
            if not (text := self._from_chart.get(id(one.derived))):
                text = "".join(_AROUND[e](held) for e, held in one.derived.items())
                self._from_chart[id(one.derived)] = text
            if one.card.is_unit:
                return text
            return text + _OWN[el.title]((one.entry.name,)) + _CODE([one.entry.code])
        text = "".join(
            [_AROUND[e](held) for e, held in one.derived.items() if e not in own]
            + [_AROUND[e](held.values) for e, held in one.inherited.items()]
        )
        if parent.parent or el.file_number in own or one.card.is_composite:
            return text + _ABOVE([above.card.number for above in one.ancestors])
        return text


def _plain_facts(one: Description) -> str:
    card, level = one.card, one.entry.level
    if card.is_unit:
        level = card.first(el.level) or (Level.COMPOSITE if card.is_composite else Level.DOCUMENT)
    return (
        f"{Fact.FONDS}{one.entry.fonds_id} {Fact.SERIES}{card.entry_id}"
        f" {Fact.FORMAT}{card.format:d} {Fact.STATE}{card.state} {Fact.CENTRE}{card.centre_id}"
        f" {LEVELS.get(level, '')}"
    ).rstrip()


@lru_cache(maxsize=8_192)
def _decades(first: int, last: int) -> str:
    """The tokens that narrow a search by date."""
    decades = tokens.decades(first * 10, last * 10)
    return f" {' '.join(decades) if len(decades) <= tokens.MOST_DECADES else tokens.LONG_SPAN}"
