"""What the archive should hold after any run of actions, worked out with dicts and no AIDA code."""

from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple


class Unit(NamedTuple):
    composite: bool
    entry: int | None  # None inside a composite unit
    parent: int | None
    title: str
    subjects: tuple[int, ...] = ()
    published: bool = False
    stamp: int = 0  # new at every change, and put back by an undo


class Heading(NamedTuple):
    name: str
    parent: int | None
    position: str  # opaque, and taken from the archive


class Subject(NamedTuple):
    name: str
    variants: frozenset[str] = frozenset()

    @property
    def spellings(self):
        return self.variants | {self.name}


class File(NamedTuple):
    card: int  # which may be deleted
    name: str


@dataclass(frozen=True)
class World:
    units: dict[int, Unit] = field(default_factory=dict)
    entries: dict[int, Heading] = field(default_factory=dict)
    terms: dict[int, Subject] = field(default_factory=dict)
    files: dict[int, File] = field(default_factory=dict)

    def copy(self):
        return replace(self, **{name: dict(table) for name, table in vars(self).items()})

    def entry_of(self, pk):
        return self.units[[pk, *above(self.units, pk)][-1]].entry

    def inside(self, pk):
        return [other for other in self.units if pk in above(self.units, other)]

    def in_use(self, table, pk):
        if table == "files":
            return False
        if table == "terms":
            return any(pk in unit.subjects for unit in self.units.values())
        holders = [unit.entry for unit in self.units.values()]
        return pk in holders + [entry.parent for entry in self.entries.values()]


def above(nodes, pk):
    """The ancestors, nearest first. In a cycle they include the node itself."""
    found = []
    while (pk := nodes[pk].parent) in nodes and pk not in found:
        found.append(pk)
    return found


class Step(NamedTuple):
    before: World
    after: World

    def changes(self, table):
        old, new = getattr(self.before, table), getattr(self.after, table)
        keys = sorted(old.keys() | new.keys())
        return {pk: (old.get(pk), new.get(pk)) for pk in keys if old.get(pk) != new.get(pk)}


class Model:
    def __init__(self, world):
        self.world = world
        self.steps = {}  # by change set
        self._settled = world.copy()
        self._stamps = count(1)

    def put(self, pk, unit=None, **changes):
        unit = unit or self.world.units[pk]
        self.world.units[pk] = unit._replace(**changes, stamp=next(self._stamps))

    def amend(self, pk, **changes):
        """As `put`, but a card that would stay the same is not touched."""
        if self.world.units[pk]._replace(**changes) != self.world.units[pk]:
            self.put(pk, **changes)

    def close(self, changeset):
        """End a step. With no change set, nothing may have changed."""
        step = Step(self._settled, self.world.copy())
        assert (changeset is None) == (step.before == step.after)
        if changeset:
            self.steps[changeset] = step
        self._settled = step.after

    def as_it_was(self, pk, then):
        """A card of an earlier world, with the terms that now stand for those it had."""
        found = []
        for term in then.units[pk].subjects:
            name = then.terms[term].name
            heirs = [key for key, one in self.world.terms.items() if name in one.spellings]
            found += [term] if term in self.world.terms else heirs
        return then.units[pk]._replace(subjects=tuple(dict.fromkeys(found)))

    def undo(self, changeset, homes):
        """Put back all that still stands as the step left it, as far as the trees stay trees.

        `homes` gives the entry that each card had before the step.
        """
        step = self.steps[changeset]
        self._put_back_items(step)
        self._put_back_units(step, homes)
        self._take_out(step)
        self._put_back_items(step)
        self._take_out(step)

    def _put_back_items(self, step):
        for table in ("entries", "terms", "files"):
            now = getattr(self.world, table)
            waiting = {
                pk: old
                for pk, (old, new) in step.changes(table).items()
                if old and now.get(pk) == new
            }
            while fitting := [pk for pk in waiting if self._fits(now, pk, waiting[pk])]:
                now[fitting[0]] = waiting.pop(fitting[0])

    @staticmethod
    def _fits(table, pk, item):
        if isinstance(item, File):
            return True
        if isinstance(item, Subject):
            return not any(item.spellings & table[other].spellings for other in table.keys() - {pk})
        return item.parent in (None, *table) and pk not in above(table | {pk: item}, pk)

    def _put_back_units(self, step, homes):
        units = self.world.units
        waiting = {
            pk: self.as_it_was(pk, step.before)
            for pk, (old, new) in step.changes("units").items()
            if old and self._stands(pk, step, new)
        }
        for pk in sorted(waiting, key=lambda pk: len(above(step.before.units, pk))):
            unit = waiting[pk]
            if unit.parent not in units:
                unit = unit._replace(parent=None, entry=homes[pk])
            has_place = unit.parent or unit.entry in self.world.entries
            if has_place and pk not in above(units | {pk: unit}, pk):
                units[pk] = unit

    def _stands(self, pk, step, left):
        """Whether the card is as the step left it. A deleted one must be the same as then."""
        if left:
            return pk in self.world.units and self.world.units[pk].stamp == left.stamp
        last = [one.before.units[pk] for one in self.steps.values() if pk in one.before.units][-1]
        return pk not in self.world.units and last.stamp == step.before.units[pk].stamp

    def _take_out(self, step):
        world = self.world
        made = {pk: new for pk, (old, new) in step.changes("units").items() if not old}
        going = {pk for pk, new in made.items() if self._stands(pk, step, new)}
        going -= {file.card for file in world.files.values()}
        for pk in [pk for pk in going if going.issuperset(world.inside(pk))]:
            del world.units[pk]
        for table in ("entries", "terms", "files"):
            now = getattr(world, table)
            for pk, (old, new) in reversed(step.changes(table).items()):
                if not old and now.get(pk) == new and not world.in_use(table, pk):
                    del now[pk]
