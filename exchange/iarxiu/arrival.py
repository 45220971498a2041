"""An import of packages: drafts for the usual plan, and then what only a package brings."""

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from uuid import UUID, uuid5

from django.utils.translation import gettext as _

from accounts.models import User
from classification.lookup import find_fonds
from descriptions.actions.permissions import check_writes_in
from descriptions.files.originals import plain_name
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.validation.findings import Finding, Severity
from exchange import targets
from exchange.iarxiu import fields as f
from exchange.iarxiu.cells import READ_INTO, fill_draft
from exchange.iarxiu.describing import receipts_of
from exchange.iarxiu.mets import CARD_PREFIX
from exchange.iarxiu.reading.container import Container, containers_in
from exchange.iarxiu.reading.files import ReadFile
from exchange.iarxiu.reading.spool import Spool
from exchange.iarxiu.reading.structure import ReadUnit, units_of
from exchange.iarxiu.receiving import Landing, awaited
from exchange.importing.drafts import Cell, Draft, Notice, Origin
from exchange.importing.options import Options
from exchange.limits import UnreadableFile
from tables.catalogue import CENTRES
from tables.folding import key_of
from tables.models import Term

USUAL_FONDS = "IARXIU"
_NAMESPACE = UUID(
    "a3f0c7de-6b1d-4c58-9a52-0d6f1e84b7c3"
)  # kept for ever: cards' ids derive from it
# With no column for the end, a document's one date is both of its dates.
_SPOKEN_OF = frozenset({targets.ID, *(e.code for e in READ_INTO.values() if e is not el.end_date)})


@dataclass
class _Home:
    fonds: str
    centre_id: int = 0


class Arrival:
    """A card's id derives from its package's content and its fonds, so it is imported only once.

    Two packages may share every number and title, so nothing less is taken for the same unit.
    """

    def __init__(self, options: Options, scratch: Path, notices: list[Notice]) -> None:
        self._options, self._scratch, self._notices = options, scratch, notices
        self._centres = dict(Term.objects.filter(table=CENTRES.key).values_list("code", "pk"))
        self._landings: dict[Draft, Landing] = {}
        self._seen: set[UUID] = set()
        self.known = 0  # units that are left alone, and have no draft

    def read(self, path: Path, counted: Callable[[int], None]) -> list[Draft]:
        """Raises UnreadableFile."""
        spool = Spool(self._scratch, path.stat().st_size)
        packages = []
        for container in containers_in(path, spool):
            try:
                packages.append((container, units_of(container, spool)))
            except UnreadableFile as refusal:
                where = f"{container.name}: " if container.name else ""
                raise UnreadableFile(f"{where}{refusal}") from refusal
            counted(len(packages))
        _add_unlisted(packages)
        for container, units in packages:
            self._add(container.name, units)
        return list(self._landings)

    def landings(self, by: User) -> dict[Draft, Landing]:
        """Once the drafts are planned: the new cards, and those whose files have now come."""
        planned = {draft: one for draft, one in self._landings.items() if not draft.failed}
        receipts = receipts_of([draft.stored.pk for draft in planned if draft.stored])
        landings = {}
        for draft, landing in planned.items():
            receipt = receipts.get(draft.stored.pk) if draft.stored else None
            if draft.stored and receipt:
                if not awaited(receipt, landing.unit):
                    continue
                check_writes_in(by, draft.stored.centre_id)
            landings[draft] = landing
        return landings

    def _add(self, sheet: str, units: Sequence[ReadUnit]) -> None:
        home = self._home_of(units[0])
        package = uuid5(_NAMESPACE, json.dumps([key_of(home.fonds), *map(_content, units)]))
        if package in self._seen or self._was_exported_from_here(units[0]):
            self.known += len(units)
            message = _(
                "The archive has the cards of this package already, and they stay as they are."
            )
            finding = Finding("duplicate", None, message)
            self._notices.append(Notice(sheet, units[0].block.line, finding))
            return
        self._seen.add(package)
        drafts: dict[ReadUnit, Draft] = {}
        for number, unit in enumerate(units):
            uuid = uuid5(package, str(number))
            origin = Origin(sheet, _SPOKEN_OF, listed=bool(unit.parent))
            draft = drafts[unit] = Draft(origin, unit.block.line, {}, centre_id=home.centre_id)
            draft.cells[targets.ID] = (Cell("id", str(uuid)),)
            if unit.parent:
                draft.parent = drafts[unit.parent]
            else:
                self._house(draft, home)
            self._landings[draft] = Landing(uuid, unit, fill_draft(draft, unit))
            for file in unit.files:
                self._notices += [Notice(sheet, draft.row, found) for found in file.findings]
                draft.failed |= any(one.severity == Severity.ERROR for one in file.findings)

    def _house(self, draft: Draft, home: _Home) -> None:
        if self._options.fonds:
            return
        if home.fonds != USUAL_FONDS:
            draft.cells[el.fonds_code.code] = (Cell(f.reference.name, home.fonds),)
            return
        message = _("A package names no fonds, so it goes to “%(code)s”. To choose one: --fonds.")
        finding = Finding("fonds-assumed", None, message % {"code": USUAL_FONDS})
        if (notice := Notice("", None, finding)) not in self._notices:
            self._notices.append(notice)

    def _home_of(self, unit: ReadUnit) -> _Home:
        """A reference code that AIDA made starts with a centre and a fonds."""
        home = _Home(self._options.fonds or USUAL_FONDS)
        reference = unit.block.values.get(f.reference.name, "").strip()
        for code, pk in self._centres.items():
            if code and reference.startswith(f"{code}/") and not self._options.fonds:
                fonds = find_fonds(reference.removeprefix(f"{code}/").partition("/")[0])
                home = _Home(
                    fonds.code if fonds else USUAL_FONDS, 0 if self._options.centre else pk
                )
        return home

    def _was_exported_from_here(self, unit: ReadUnit) -> bool:
        with suppress(ValueError):
            cards = Card.objects.filter(uuid=UUID(unit.id.removeprefix(CARD_PREFIX)))
            if self._options.fonds:
                fonds = find_fonds(self._options.fonds)
                return fonds is not None and cards.filter(fonds=fonds.pk).exists()
            return cards.exists()
        return False


def _content(unit: ReadUnit) -> list[object]:
    """The same whether or not the files came with it."""
    files = [[file.name, file.checksum] for file in unit.files if file.id]
    return [unit.id, sorted(unit.block.values.items()), files]


def _add_unlisted(packages: Sequence[tuple[Container, list[ReadUnit]]]) -> None:
    taken = set(_listed(packages))
    for container, units in packages:
        for name, path in (*container.files.items(), *container.loose):
            if path not in taken:
                taken.add(path)
                file = ReadFile("", plain_name(name))
                file.take(path)
                if file.path:
                    message = _("mets.xml does not list “%(name)s”. It goes to the first card.")
                    file.note("unlisted-file", message)
                units[0].files.append(file)


def _listed(packages: Sequence[tuple[Container, list[ReadUnit]]]) -> Iterator[Path]:
    for container, units in packages:
        yield from (container.files[one.member] for u in units for one in u.files if one.member)
