"""The finding aid before it takes a form: its title, context, contents and levels."""

from collections.abc import Iterator
from typing import NamedTuple

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from classification.levels import Level as LevelName
from descriptions.dates import Supposed, parse_date
from descriptions.description import Description
from descriptions.method import Format
from descriptions.method import elements as el
from exchange.exporting import walk
from exchange.exporting.finding_aid.records import Record, Recorder
from exchange.exporting.norms import Norm
from exchange.exporting.scope import Scope
from exchange.exporting.walk import Stop

UNITS_IN_CONTENTS = 300  # with more cards than this, the contents list only the chart


class Heading(NamedTuple):
    anchor: str
    depth: int  # 0 for the level that was asked for; negative above it
    level: str
    code: str
    title: str
    years: str
    is_unit: bool
    held: bool  # inside a composite unit that the finding aid describes

    @property
    def line(self) -> str:
        return f"{self.code} {self.title}".strip()

    @property
    def facts(self) -> str:
        return " · ".join(filter(None, (self.level, self.code, self.years)))


class Level(NamedTuple):
    heading: Heading
    records: list[Record]  # none for an entry without a card; several for several centres


class FindingAid:
    """Make and read it inside one snapshot."""

    def __init__(self, norm: Norm, scope: Scope, *, implied: bool = False) -> None:
        self.norm, self._scope = norm, scope
        self.recorder = Recorder(norm, implied=implied, public=scope.public)
        self._levels = {level.value: str(level.label) for level in LevelName}
        self._formats = {format.value: str(format.label) for format in Format}
        *above, top = walk.path(scope)
        self._top_depth = top.depth
        self.context = [self._heading(stop) for stop in above]
        self.top = self._heading(top)
        holdings = walk.holdings(scope)
        self.centres, self.cards = list(holdings), sum(holdings.values())
        self.made = timezone.localtime()
        self.inherited = _("inherited")

    @property
    def subtitle(self) -> str:
        return _("Finding aid according to %(norm)s") % {"norm": self.norm.name}

    @property
    def colophon(self) -> list[str]:
        lines = [
            f"{self.norm.name}: {self.norm.title}.",
            _("Exported from AIDA on %(date)s. Cards: %(count)d.")
            % {"date": f"{self.made:%d.%m.%Y}", "count": self.cards},
            _(
                "Dates read day.month.year. Zeros stand for what is unknown, and brackets for what"
                " is supposed. An inherited value comes from the unit that holds the one described."
            ),
        ]
        return [*lines, _("Demo archive: all of it is fiction.")] if settings.DEMO else lines

    def contents(self) -> list[Heading]:
        """Empty when there is only one level."""
        batches = walk.walk(self._scope, units=self.cards <= UNITS_IN_CONTENTS)
        headings = [self._heading(stop) for batch in batches for stop in batch]
        return headings if len(headings) > 1 else []

    def levels(self) -> Iterator[Level]:
        for batch in walk.walk(self._scope):
            records = self.recorder.records(walk.cards_of(batch))
            for stop in batch:
                yield Level(self._heading(stop), [next(records) for _card in stop.cards])

    def _heading(self, stop: Stop) -> Heading:
        depth, years, entry = stop.depth - self._top_depth, _years(stop.cards), stop.entry
        if entry:
            stated = entry.level or next((one.first(el.level) for one in stop.cards), "")
            level = self._levels.get(stated, stated)
            return Heading(
                f"e{entry.pk}", depth, level, entry.code, entry.name, years, False, False
            )
        one = stop.cards[0]
        card = one.card
        level = self._levels.get(card.first(el.level)) or self._formats[card.format]
        title, held = one.title or _("Untitled"), bool(one.parent and depth)
        return Heading(f"c{card.pk}", depth, level, card.number, title, years, True, held)


def _years(cards: tuple[Description, ...]) -> str:
    """1926, 1926-1931 or, while a card has no end, 1926-."""
    starts = [_year(one.card.first(el.start_date)) for one in cards]
    ends = [_year(one.card.first(el.end_date)) for one in cards]
    start = min(filter(None, starts), default=(0, ""))[1]
    is_open = any(first and not last for first, last in zip(starts, ends, strict=True))
    end = "" if is_open else max(filter(None, ends), default=(0, ""))[1]
    return start if start == end else f"{start}-{end}"


def _year(text: str) -> tuple[int, str] | None:
    if not text:
        return None
    date = parse_date(text)
    return date.year, f"[{date.year}]" if Supposed.YEAR in date.supposed else str(date.year)
