"""The charts as they will be after an import, before anything is written."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, count

from classification.bulk import insert_entries
from classification.levels import Level, may_hang
from classification.lookup import pick, readings
from classification.models import LONGEST_CODE, LONGEST_NAME, Entry, Subdivision
from exchange.importing.places.paths import upper_codes
from history.database import write_lock
from history.models import ChangeSet
from history.recording import store
from tables.folding import key_of


class ChartPlan:
    """A planned entry or subdivision has a negative key until `apply` gives it a real one."""

    def __init__(self) -> None:
        self.entries: dict[int, Entry] = {}
        self.subdivisions: dict[int, Subdivision] = {}
        self.edited: dict[int, dict[str, object]] = defaultdict(dict)  # of stored entries
        self.edits = 0
        self.stated: set[int] = set()  # entries that a file lists, with or without a card
        self._fonds = {fonds.key: fonds for fonds in Entry.objects.filter(parent=None)}
        self._by_code: dict[tuple[int | None, str], Entry] = {}
        self._by_name: dict[tuple[int | None, str], list[Entry]] = defaultdict(list)
        self._children: dict[int | None, list[Entry]] = defaultdict(list)
        self._listed: set[int] = set()
        self._keys = count(-1, -1)

    # Finding

    def fonds(self, code: str) -> Entry | None:
        fonds = self._fonds.get(key_of(code))
        return self._loaded(fonds) if fonds else None

    def fonds_called(self, name: str) -> Entry | None:
        key = key_of(name)
        called = [fonds for fonds in self._fonds.values() if key_of(fonds.name) == key]
        return self._loaded(called[0]) if len(called) == 1 else self.fonds(name)

    def entry(self, pk: int) -> Entry:
        if pk not in self.entries:
            self.fonds(Entry.objects.values_list("fonds__code", flat=True).get(pk=pk) or "")
        return self.entries[pk]

    def coded(self, fonds: Entry, code: str) -> Entry | None:
        return self._by_code.get((fonds.pk, key_of(code)))

    def find(self, fonds: Entry, code: str) -> tuple[Entry, tuple[int, ...]] | None:
        """An entry and its subdivisions: `J100 E40`, or a code and its name, `Q127 Obres`."""
        for key, more in readings(code):
            if entry := self._by_code.get((fonds.pk, key)):
                if not more or key_of(" ".join(more).lstrip("-.: ")) == key_of(entry.name):
                    return entry, ()
                if picked := pick(more, self.offered(entry)):
                    return entry, tuple(one.pk for one in picked)
        return None

    def named(self, fonds: Entry, name: str, parent: Entry | None = None) -> Entry | None:
        """The parent's child with this name or code; with no parent, the chart's only one."""
        found = self._by_name.get((fonds.pk, key_of(name))) or []
        if not found and (cited := self.find(fonds, name)):
            found = [cited[0]]
        if parent is not None:
            return next((entry for entry in found if entry.parent is parent), None)
        return found[0] if len(found) == 1 else None

    def above_code(self, fonds: Entry, code: str) -> Entry:
        """Where a dotted code belongs: under the nearest code that it extends."""
        uppers = (self._by_code.get((fonds.pk, key)) for key in upper_codes(code))
        return next(filter(None, uppers), fonds)

    def offered(self, entry: Entry) -> list[Subdivision]:
        scope = [above.pk for above in lineage(entry)]
        offered = [one for one in self.subdivisions.values() if one.entry_id in scope]
        return sorted(offered, key=lambda one: scope.index(one.entry_id))

    def fits(self, level: str, parent: Entry, entry: Entry | None = None) -> bool:
        """Whether an entry of this level may stand under `parent`, and over what `entry` holds."""
        above = next(one.level for one in lineage(parent) if one.level)
        below = {one.level for one in self._below(entry) if one.level} if entry else ()
        return may_hang(level, above) and all(may_hang(lower, level) for lower in below)

    def _below(self, entry: Entry) -> Iterator[Entry]:
        for child in self._children[entry.pk]:
            yield child
            yield from self._below(child)

    # Planning

    def add_fonds(self, code: str, name: str = "") -> Entry:
        fonds = self._new(code, name, Level.FONDS.value)
        fonds.fonds = self._fonds[fonds.key] = fonds
        self.entries[fonds.pk] = fonds
        return fonds

    def add(
        self, parent: Entry, code: str, name: str = "", level: str = "", *, listed: bool = False
    ) -> Entry:
        """With no code, or one that is taken, it gets one made from its parent's.

        A `listed` entry keeps the order of its file rather than that of its code.
        """
        entry = self._new(self._free_code(parent, code), name, level)
        entry.parent, entry.fonds = parent, parent.fonds
        if listed:
            self._listed.add(entry.pk)
        self._index(entry)
        return entry

    def add_subdivision(self, entry: Entry, code: str, name: str = "") -> Subdivision:
        key = next(self._keys)
        self.subdivisions[key] = Subdivision(pk=key, entry=entry, code=code, name=name or code)
        return self.subdivisions[key]

    def edit(self, entry: Entry, **columns: object) -> None:
        columns = {name: new for name, new in columns.items() if getattr(entry, name) != new}
        if "parent" in columns:
            self._children[entry.parent_id].remove(entry)
        for column, value in columns.items():
            setattr(entry, column, value)
        if "parent" in columns:
            self._children[entry.parent_id].append(entry)
        if "name" in columns:
            self._by_name[entry.fonds_id, key_of(entry.name)].append(entry)
        if columns and entry.pk > 0:
            self.edited[entry.pk] |= columns
            self.edits += 1

    def keep_for(self, entry_ids: Iterable[int], subdivision_ids: Iterable[int] = ()) -> None:
        """Drop what was planned for rows that will not be written."""
        kept = set(subdivision_ids)
        self.subdivisions = {pk: s for pk, s in self.subdivisions.items() if pk > 0 or pk in kept}
        subdivided = (one.entry_id for pk, one in self.subdivisions.items() if pk < 0)
        wanted = {*entry_ids, *self.stated, *subdivided}
        needed = {above.pk for pk in wanted for above in lineage(self.entry(pk))}
        self.entries = {pk: e for pk, e in self.entries.items() if pk > 0 or pk in needed}
        self.edited = {pk: columns for pk, columns in self.edited.items() if pk in needed}

    @property
    def new_entries(self) -> list[Entry]:
        return [entry for pk, entry in self.entries.items() if pk < 0]

    def apply(self, changeset: ChangeSet) -> tuple[dict[int, int], dict[int, int]]:
        """Returns the real keys of the planned entries, and those of the planned subdivisions."""
        with write_lock():
            new = sorted(self.new_entries, key=lambda entry: len(lineage(entry)))
            entries = insert_entries(new, self._listed, changeset)
            for pk in sorted(self.edited, key=lambda pk: len(lineage(self.entries[pk]))):
                entry = Entry.objects.get(pk=pk)
                for column, value in self.edited[pk].items():
                    setattr(entry, column, value)
                entry.position = "" if "parent" in self.edited[pk] else entry.position
                store(entry, changeset)
            subdivisions = {}
            for key, planned in self.subdivisions.items():
                if key < 0:
                    entry_id = entries.get(planned.entry_id, planned.entry_id)
                    real = Subdivision(entry_id=entry_id, code=planned.code, name=planned.name)
                    store(real, changeset)
                    subdivisions[key] = real.pk
        return entries, subdivisions

    def _new(self, code: str, name: str, level: str) -> Entry:
        code, name = code[:LONGEST_CODE].strip(), name[:LONGEST_NAME].strip()
        return Entry(
            pk=next(self._keys), code=code, key=key_of(code), name=name or code, level=level
        )

    def _free_code(self, parent: Entry, code: str) -> str:
        stem = "" if parent.is_fonds else f"{parent.code[-LONGEST_CODE // 2 :]}."
        numbered = (f"{stem}{number}" for number in count(len(self._children[parent.pk]) + 1))
        return next(
            free
            for free in chain([code, f"{stem}{code}"] if code else [], numbered)
            if len(free) <= LONGEST_CODE and not self.coded(parent.fonds or parent, free)
        )

    def _loaded(self, fonds: Entry) -> Entry:
        if fonds.pk not in self.entries:
            fonds.fonds = self.entries[fonds.pk] = fonds
            for entry in Entry.objects.filter(fonds=fonds.pk, parent__isnull=False).order_by("lft"):
                entry.parent, entry.fonds = self.entries[entry.parent_id or 0], fonds
                self._index(entry)
            self.subdivisions |= Subdivision.objects.filter(entry__fonds=fonds.pk).in_bulk()
        return fonds

    def _index(self, entry: Entry) -> None:
        self.entries[entry.pk] = self._by_code[entry.fonds_id, entry.key] = entry
        self._by_name[entry.fonds_id, key_of(entry.name)].append(entry)
        self._children[entry.parent_id].append(entry)


def lineage(entry: Entry) -> list[Entry]:
    """The entry and those above it, up to its fonds."""
    return [entry, *lineage(entry.parent)] if entry.parent else [entry]


def is_unnamed(entry: Entry) -> bool:
    """An entry made from a bare code has it for a name until a file or a person gives one."""
    return bool(entry.name == entry.code)
