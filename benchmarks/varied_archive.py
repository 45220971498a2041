"""A seeded archive of any size: ten fonds, their charts, 100,000 names, and files with documents.

It is written a fonds at a time, so that a build that was stopped goes on where it was.
"""

import random
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, product

from django.db import connection

from accounts.models import User
from classification.levels import Level
from classification.models import Entry
from classification.nested_sets import renumber
from classification.positions import natural
from descriptions.cards import CardData, Kept, Linked, Values
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.writer import write_cards
from history.database import batches, reserve_ids
from history.models import Action
from history.recording import change_set
from tables.models import Spelling, Term

FONDS, SECTIONS, SERIES = 10, 12, 15  # sections in a fonds, and series in a section
COMMON_WORD = "ajuntament"  # in four cards of five
TERMS = {"names": 100_000, "subjects": 2_000, "places": 5_000, "producers": 300, "buildings": 3}
_BATCH = 2_500
_LOADING = {
    "sqlite": ["PRAGMA synchronous=OFF", "PRAGMA cache_size=-500000", "PRAGMA secure_delete=OFF"],
    "postgresql": ["SET gin_pending_list_limit = '128MB'", "SET work_mem = '256MB'"],
}
_SETTLING = {"sqlite": [], "postgresql": ["VACUUM ANALYZE"]}  # as autovacuum soon would
_SYLLABLES = "ca rre llí ob ur ba nis te mo sen gu à pla ri fon vi xa dor"
_ENDINGS = ("", "s", "ció", "ment", "r", "es", "at")
_DOCUMENTS = {7: "Textual", 3: "Fotogràfic", 6: "Cartogràfic", 5: "Sonor", 4: "Audiovisual"}


def _vocabulary() -> list[str]:
    syllables = _SYLLABLES.split()
    found = ["".join(parts) for parts in product(syllables, syllables, syllables, _ENDINGS)]
    random.Random(1).shuffle(found)
    return found


WORDS = _vocabulary()  # 40,000 forms, the commonest first
_ZIPF = list(accumulate(1 / (rank + 8) for rank in range(max(TERMS.values()))))


def build(cards: int, numbers: Sequence[int] = range(FONDS)) -> None:
    """The cards are shared out among the fonds of these numbers."""
    if Card.objects.count() >= cards:
        return
    _run(_LOADING)
    if not Term.objects.filter(table="names").exists():
        _add_terms()
    size = cards // len(numbers)
    for number in numbers:
        fonds = Entry.objects.filter(parent=None, code=f"F{number}").first() or _add_chart(number)
        if (done := Card.objects.filter(fonds=fonds).count()) < size:
            _Maker(fonds, number, done).fill(size)
            print(f"{Card.objects.count():,} cards", file=sys.stderr, flush=True)
    _run(_SETTLING)
    connection.close()


def _run(statements: dict[str, list[str]]) -> None:
    with connection.cursor() as cursor:
        for statement in statements[connection.vendor]:
            cursor.execute(statement)


def _add_terms() -> None:
    chance = random.Random(2)
    with change_set(Action.TABLE, User.command_line()):
        for table, count in TERMS.items():
            names: dict[str, None] = {}
            while len(names) < count:
                first, second = chance.choices(WORDS, k=2)
                names[f"{first.title()} {second.title()}, {chance.choice(WORDS[:300])}"] = None
            for batch in batches(names, 10_000):
                terms = Term.objects.bulk_create(Term(table=table, name=name) for name in batch)
                spellings = (one for term in terms for one in term.new_spellings())
                Spelling.objects.bulk_create(spellings, ignore_conflicts=True)


def _add_chart(number: int) -> Entry:
    chance = random.Random(number)

    def entry(code: str, level: str, parent: Entry | None) -> Entry:
        name = " ".join(chance.choices(WORDS[200:], k=3)).capitalize()
        made = Entry(code=code, key=code.lower(), name=name, level=level, position=natural(code))
        made.parent, made.fonds_id = parent, parent.fonds_id if parent else None
        return made

    with change_set(Action.CHART, User.command_line()):
        fonds = entry(f"F{number}", Level.FONDS, None)
        fonds.save()
        fonds.derive()
        for section in range(SECTIONS):
            above = entry(f"{chr(65 + section)}100", Level.SECTION, fonds)
            above.save()
            for series in range(1, SERIES + 1):
                entry(f"{chr(65 + section)}{100 + series}", Level.SERIES, above).save()
        renumber(Entry.objects.filter(fonds=fonds))
    return fonds


@cache
def _terms() -> dict[str, list[Linked]]:
    terms: dict[str, list[Linked]] = {}
    for term in Term.objects.only("table", "name", "code", "status").order_by("pk").iterator():
        terms.setdefault(term.table, []).append(Linked.of(term))
    return terms


class _Maker:
    """The first fonds is one series of files. Every second fonds is published."""

    def __init__(self, fonds: Entry, number: int, done: int) -> None:
        self.chance, self.number, self.done = random.Random(f"{number} {done}"), number, done
        series = Entry.objects.filter(fonds=fonds, level=Level.SERIES).order_by("lft")
        self.series = list(series.values_list("pk", flat=True))[: None if number else 1]
        centres = Term.objects.filter(table="centres").order_by("pk")
        self.centres = list(centres.values_list("pk", flat=True))[number % 3 :][:2]
        self.terms = _terms()
        self.types = {str(value): (value,) for value in self.terms["general_types"]}
        self.words = self.zipf(WORDS)
        self.drawn = {table: self.zipf(values) for table, values in self.terms.items()}

    def zipf(self, values: list[str] | list[Linked]) -> Iterator[str]:
        weights = _ZIPF[: len(values)]
        while True:
            yield from self.chance.choices(values, cum_weights=weights, k=5_000)

    def fill(self, size: int) -> None:
        for serials in batches(range(self.done, size), _BATCH):
            with change_set(Action.IMPORT, User.command_line(), "benchmark") as changeset:
                cards: list[CardData] = []
                for serial, pk in zip(serials, reserve_ids(Card, len(serials)), strict=True):
                    if not (cards and self.number) or self.chance.random() < 0.6:
                        file = card = self.file(serial)
                    else:
                        card = self.document(file, pk - file.pk)
                    card.pk, card.published = pk, bool(self.number % 2)
                    cards.append(card)
                write_cards(cards, changeset)

    def file(self, serial: int) -> CardData:
        chance = self.chance
        year = int(chance.triangular(1800 + 12 * self.number, 2020, 1970))
        values = self.common(year, chance.choice((0, 0, 0, 1, 2, 5, 14))) | {
            el.level: (Level.FILE.value,),
            el.general_type: self.types["Textual"],
            el.file_number: (f"{year % 100:02}/{serial + 1}",),
            el.call_numbers: (f"C-{self.number}{serial // 12}/{serial % 12 + 1}",),
            el.building: self.draw("buildings"),
            el.producers: self.draw("producers"),
            el.acquisition: self.draw("acquisitions"),
        }
        [entry] = chance.choices(self.series, cum_weights=_ZIPF[: len(self.series)])
        card = CardData(2, entry, self.centres[entry % 2], values=values)
        if chance.random() < 0.03:
            card.kept = (Kept(None, "Observacions", self.phrase(4), "unknown-column"),)
        return card

    def document(self, file: CardData, number: int) -> CardData:
        format = self.chance.choices(list(_DOCUMENTS), cum_weights=(60, 85, 95, 98, 100))[0]
        values = self.common(int(file.first(el.start_date)[-4:]), 0) | {
            el.level: (Level.DOCUMENT.value,),
            el.general_type: self.types[_DOCUMENTS[format]],
            el.document_number: (str(number),),
            el.support: self.draw("supports"),
        }
        return CardData(format, file.entry_id, file.centre_id, file.pk, values)

    def common(self, year: int, years: int) -> Values:
        chance = self.chance.random
        day = f"{int(chance() * 29):02}.{int(chance() * 12) + 1:02}."
        summary = (
            f"{self.phrase(4 + int(chance() * 20))}{f' de l’{COMMON_WORD}' * (chance() < 0.8)}."
        )
        values: Values = {
            el.title: (self.phrase(3 + int(chance() * 7)),),
            el.summary: (summary,),
            el.start_date: (f"{day}{year}",),
            el.end_date: (f"{day}{year + years}",),
            el.extents: (f"{2 + int(chance() * 200)} fulls",),
        }
        for element, share, most in (
            (el.subjects, 0.9, 2),
            (el.names, 0.5, 2),
            (el.places, 0.6, 1),
        ):
            if chance() < share:
                values[element] = self.draw(element.table, most)
        return values

    def draw(self, table: str, most: int = 1) -> tuple[str, ...]:
        return tuple(dict.fromkeys([next(self.drawn[table]) for _each in range(most)]))

    def phrase(self, length: int) -> str:
        return " ".join([next(self.words) for _each in range(length)]).capitalize()
