"""A card or a chart entry as an EAD component, left open for what it holds."""

from collections.abc import Sequence
from functools import lru_cache

from django.utils.translation import gettext as _

from classification.models import Entry
from descriptions.cards import Kept, Values
from descriptions.description import Description
from descriptions.method import BY_CODE, Format
from descriptions.method import elements as el
from descriptions.method.formats import LEVELS
from exchange.ead import marks
from exchange.exporting.authorship import Authorship
from exchange.exporting.characters import escaped, quoted
from exchange.exporting.ead.dates import unit_dates
from exchange.exporting.ead.dialects import Dialect
from exchange.exporting.ead.tagging import Tagger, line, mark, note
from tables.models import Term

_INTERNAL = ' audience="internal"'
_DERIVED = mark(marks.DERIVED)


class Describer:
    """Each method returns what follows the tag's name: `archdesc` and `c` are written alike."""

    def __init__(self, dialect: Dialect, *, public: bool) -> None:
        self._dialect, self._public, self._tagger = dialect, public, Tagger(dialect)
        self._repository = lru_cache(maxsize=256)(self._write_repository)
        self._history = lru_cache(maxsize=256)(self._write_history)
        self.depths: dict[int, int] = {}  # of the chart entries met so far

    def entry(self, entry: Entry, one: Description | None, signed: Authorship | None) -> str:
        """With the first of its cards, if it has any."""
        self.depths[entry.pk] = entry.depth
        level = entry.level or (one.card.first(el.level) if one else "")
        attributes = level_attributes(level) + _INTERNAL * entry.withheld
        if one is None:
            return f"{mark(marks.ENTRY)}{attributes}>\n<did>\n{self._naming(entry)}</did>\n"
        return self._card(one, attributes, self._naming(entry, one), signed)

    def further_card(self, one: Description, signed: Authorship | None) -> str:
        """Another centre's part of the same entry."""
        attributes = f' level="otherlevel" otherlevel="{marks.ANOTHER_CENTRE}"'
        return self._card(one, attributes, self._naming(one.entry, one), signed)

    def unit(self, one: Description, signed: Authorship | None, *, top: bool, centre: int) -> str:
        """`centre` is that of the component around it, which need not be said again."""
        card = one.card
        attributes = level_attributes(LEVELS[card.format][0]) + _INTERNAL * card.internal
        identity = f"<unitid{_DERIVED}>{escaped(one.reference_code)}</unitid>\n"
        if card.centre_id != centre:
            identity += self._repository(one.centre, False)
        return self._card(one, attributes, identity, signed, top=top)

    def context(self, entries: Sequence[Entry], holder: Description | None) -> str:
        """What stands above the top of the finding aid."""
        written = ""
        for entry in entries:
            self.depths[entry.pk] = entry.depth
            attributes = f"{mark(marks.ABOVE)} altrender={quoted(entry.level)}"
            written += note("fileplan", attributes + _INTERNAL * entry.withheld, *_named(entry))
        if holder:
            attributes = f'{mark(marks.HOLDER)} id="{marks.ID}{holder.card.uuid}"'
            written += note("fileplan", attributes, holder.reference_code, holder.label)
        return written

    def _naming(self, entry: Entry, one: Description | None = None) -> str:
        code, name = (el.fonds_code, el.fonds_name) if entry.is_fonds else _OF_GROUPINGS
        title = f"<unittitle{mark(name.code)}>{line(entry.name)}</unittitle>\n"
        if one is None:
            return f"<unitid{mark(code.code)}>{line(entry.code)}</unitid>\n{title}"
        return (
            f"<unitid{_DERIVED}>{escaped(one.reference_code)}</unitid>\n"
            f'<unitid{mark(code.code)} {self._dialect.type}="alternative"'
            f" label={quoted(code.label)}>{line(entry.code)}</unitid>\n"
            f"{title}{self._repository(one.centre, el.centre_code in one.card.values)}"
        )

    def _card(
        self,
        one: Description,
        attributes: str,
        identity: str,
        signed: Authorship | None,
        *,
        top: bool = False,
    ) -> str:
        card, first = one.card, one.card.first
        blocks = self._tagger.blocks(card.values)
        if top and one.parent:
            tagger = Tagger(self._dialect, f' altrender="{marks.INHERITED}"')
            inherited = tagger.blocks(_from_its_holder(one))
            blocks = [own + more for own, more in zip(blocks, inherited, strict=True)]
        own, physical, languages, notes, access_points = blocks
        if level := first(el.level):
            attributes += _exact_level(level)
        start, end = first(el.start_date), first(el.end_date)
        if start or end:
            own += unit_dates(self._dialect, start, end, "" if end else first(el.update_date))
        if physical:
            own += physical if self._dialect.structured else f"<physdesc>{physical}</physdesc>\n"
        if languages:
            own += f"<langmaterial>{languages}</langmaterial>\n"
        if access_points:
            notes += f"<controlaccess>\n{access_points}</controlaccess>\n"
        if one.subdivisions and (top or not one.parent):
            notes += self._subdivisions(one)
        if card.kept:
            notes += "".join(map(_kept, card.kept))
        if signed:
            notes += self._history(signed.creation, tuple(signed.revisions.items()))
        did = "" if self._public else f' altrender="{marks.VERSION}{card.version}"'
        if card.internal and not card.is_unit:
            did += _INTERNAL
        return (
            f' id="{marks.ID}{card.uuid}"{_FORMATS[card.format]}{attributes}>\n'
            f"<did{did}>\n{identity}{own}</did>\n{notes}"
        )

    def _subdivisions(self, one: Description) -> str:
        """Each with the depth in the chart of the entry that offers it."""
        return "".join(
            note(
                "fileplan",
                f'{mark(marks.SUBDIVISION)} altrender="{self.depths.get(each.entry_id, 0)}"',
                each.code,
                each.name,
            )
            for each in one.subdivisions
        )

    def _write_repository(self, centre: Term, stated: bool) -> str:
        code = f" {self._dialect.authority}={quoted(centre.code)}"
        name = self._dialect.name("corpname", code, line(centre.name))
        word = el.centre_code.code if stated else marks.CENTRE
        return f"<repository{mark(word)}>{name}</repository>\n"

    @staticmethod
    def _write_history(
        creation: tuple[str, str, bool], revisions: Sequence[tuple[str, str]]
    ) -> str:
        author, day, imported = creation
        lines = [f"{_('Imported by') if imported else _('Described by')}: {author}, {day}"]
        lines += [f"{_('Revised by')}: {author}, {day}" for author, day in revisions]
        written = "".join(f"<p>{line(text)}</p>" for text in lines)
        return f"<processinfo{_DERIVED}{_INTERNAL}>{written}</processinfo>\n"


_OF_GROUPINGS = (el.entry_code, el.entry_name)
_FORMATS = {format.value: mark(f"{marks.FORMAT}{format.value}") for format in Format}


@lru_cache(maxsize=32)
def level_attributes(level: str) -> str:
    word = marks.ead_level(level)
    if level in marks.EAD_LEVELS:
        return f' level="{word}"'
    return f' level="otherlevel" otherlevel={quoted(word)}'


@lru_cache(maxsize=32)
def _exact_level(level: str) -> str:
    """2.1 itself: several of the method's levels are one in EAD, and a draft may have none."""
    return f" altrender={quoted(level)}"


def _named(entry: Entry) -> tuple[str, str]:
    return entry.code, entry.name


def _from_its_holder(one: Description) -> Values:
    values = {element: inherited.values for element, inherited in one.inherited.items()}
    if el.file_number in one.derived and el.file_number not in one.card.values:
        values[el.file_number] = one.derived[el.file_number]
    return values


def _kept(kept: Kept) -> str:
    about = f"{kept.reason} {kept.element if kept.element in BY_CODE else ''}".strip()
    attributes = f"{mark(marks.KEPT)}{_INTERNAL} altrender={quoted(about)}"
    return note("odd", attributes, kept.column, kept.value)
