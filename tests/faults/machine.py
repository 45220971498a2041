"""Random actions and undos, done to an archive and to its model, which must then agree."""

import random
from contextlib import ExitStack, suppress
from dataclasses import replace
from io import BytesIO
from itertools import count

import pytest
from django.core.exceptions import ValidationError
from django.db import transaction
from hypothesis import note
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from accounts.models import User
from classification.models import Entry
from descriptions.actions.charts import delete_from_chart, save_in_chart, shift_in_chart
from descriptions.actions.delete import delete_card, deleted_cards, restore_card
from descriptions.actions.move import move_card, shift_card
from descriptions.actions.revert import revert_card
from descriptions.actions.save import create_card, save_card
from descriptions.actions.terms import delete_term, merge_terms, save_term
from descriptions.actions.undo import undo
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.placing import Delete, Move
from descriptions.bulk.planning import make_plan
from descriptions.bulk.values import AddValue, SetValue
from descriptions.cards import Place
from descriptions.editing import Edit
from descriptions.files.actions import attach, remove_file
from descriptions.files.originals import receive
from descriptions.method import State
from descriptions.models import Card
from descriptions.publishing.at_once import carry_out
from descriptions.publishing.operations import Publish, Withdraw
from descriptions.search.query import search
from descriptions.selection import Selection
from descriptions.storage.rows import read_cards
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options
from history.models import Change, ChangeSet
from safekeeping.checks import cards, trees
from safekeeping.progress import unreported
from safekeeping.verifying import problems_found
from tables.models import Term
from tests.archive import MINIMUM, typed
from tests.faults.model import File, Heading, Model, Subject, Unit, above
from tests.faults.observing import observe
from tests.faults.small_batches import shrink_batches

SYLLABLES = [consonant + vowel for consonant in "bdfkmptz" for vowel in "aiou"]
ACTIONS = []


def action(method):
    """It returns its change set, if it made one. Marked twice, it comes twice as often."""
    ACTIONS.append(method)
    return method


class NothingToChoose(Exception):
    pass


class ArchiveMachine(RuleBasedStateMachine):
    """It starts from the `archive` fixture, and leaves the database as it found it."""

    def __init__(self, archive, folder, batch, salt, done):
        super().__init__()
        self.archive, self.folder, self.done, self.by = archive, folder, done, User.command_line()
        self.batch, self.leaving = batch, ExitStack()
        self.leaving.enter_context(transaction.atomic())
        self.leaving.callback(transaction.set_rollback, True)
        self.serials, self.turns, self.versions = count(), count(salt * 1_000), {}
        self.chance = random.Random(0)
        self.model = Model(observe(archive))
        self.world = self.model.world
        self.model.close(self._import(6))

    def teardown(self):
        with self.leaving:
            assert not problems_found()

    @rule(seed=st.integers(0, 2**16))
    def act(self, seed):
        """One rule, since rules of their own would make a short run repeat the first of them."""
        self.chance = random.Random(f"{seed} {next(self.turns)}")
        for method in self.chance.sample(ACTIONS, len(ACTIONS)):
            with suppress(NothingToChoose), pytest.MonkeyPatch.context() as patch:
                shrink_batches(patch, self.batch)
                note(method.__name__)
                self.model.close(method(self))
                self.done[method.__name__] += 1
                return

    @invariant()
    def archive_and_model_agree(self):
        units = {pk: unit._replace(stamp=0) for pk, unit in self.world.units.items()}
        assert observe(self.archive) == replace(self.world, units=units)
        assert not [*cards.CHECK.find(unreported), *trees.CHECK.find(unreported)]

    @invariant()
    def a_version_is_never_given_twice(self):
        now = dict(Card.objects.values_list("pk", "version"))
        for pk, (version, was_there) in self.versions.items():
            assert pk not in now or now[pk] > version or (was_there and now[pk] == version)
        self.versions = {pk: (version, False) for pk, (version, _) in self.versions.items()}
        self.versions |= {pk: (version, True) for pk, version in now.items()}

    @action
    def find(self):
        pk = self.pick(pk for pk, term in self.world.terms.items() if term.name != "OBRES")
        expected = {key for key, unit in self.world.units.items() if pk in unit.subjects}
        found = set(search(self.world.terms[pk].name, limit=1000).pks)
        assert found & self.world.units.keys() == expected

    @action
    def attach_or_detach(self):
        pk, name = self.pick(self.world.units), f"{self.word()}.txt"
        if self.world.files and self.chance.random() < 0.3:
            key = self.pick(
                key for key, one in self.world.files.items() if one.card in self.world.units
            )
            del self.world.files[key]
            return remove_file(key, by=self.by).pk
        [attached], changeset = attach(pk, [receive(BytesIO(name.encode()), name)], by=self.by)
        self.world.files[attached.attachment.pk] = File(pk, name)
        return changeset.pk

    @action
    @action
    def create(self):
        composite, (entry, parent), title = self.chance.random() < 0.6, self.place(), self.word()
        subjects = self.some(self.world.terms)
        values = (MINIMUM if composite else {}) | {"2.3.1": title, "2.9.1": self.names(subjects)}
        values["1.1.5" if composite else "1.1.4"] = str(self.chance.randrange(5))
        place = Place(entry or self.world.entry_of(parent), parent)
        saved = create_card(2 if composite else 7, place, typed(values), **self.as_draft)
        self.model.put(saved.card.pk, Unit(composite, entry, parent, title, subjects))
        return saved.changeset.pk

    @action
    @action
    def edit(self):
        pk, title, subjects = self.pick(self.world.units), self.word(), self.some(self.world.terms)
        values = {"2.3.1": title, "2.9.1": self.names(subjects)}
        if self.world.units[pk].composite:  # these reach the cards inside it
            values["1.1.5"] = str(self.chance.randrange(5))
            values["2.3.4"] = self.pick(["", "Serveis tècnics"])
        self.model.put(pk, title=title, subjects=subjects)
        return save_card(stored(pk), Edit(typed(values), State.DRAFT), by=self.by).changeset.pk

    @action
    @action
    def move(self):
        pk, (entry, parent) = self.pick(self.world.units), self.place()
        to = Place(entry or self.world.entry_of(parent), parent)
        if parent in (pk, *self.world.inside(pk)):
            return refused(move_card, stored(pk).uuid, to=to, by=self.by)
        self.model.amend(pk, entry=entry, parent=parent)
        changeset = move_card(stored(pk).uuid, to=to, by=self.by)
        return changeset and changeset.pk

    @action
    def reorder(self):
        card, up = stored(self.pick(self.world.units)), self.chance.random() < 0.5
        siblings = Card.objects.units_in(*card.place).values_list("pk", flat=True)
        order = list(siblings.all())
        here = order.index(card.pk)
        if 0 <= (there := here + (-1 if up else 1)) < len(order):
            order[here], order[there] = order[there], order[here]
            self.model.put(card.pk)
        changeset = shift_card(card.uuid, up=up, by=self.by)
        assert list(siblings.all()) == order
        return changeset and changeset.pk

    @action
    def delete(self):
        pk = self.pick(self.world.units)
        for gone in (pk, *self.world.inside(pk)):
            del self.world.units[gone]
        return delete_card(stored(pk).uuid, by=self.by).pk

    @action
    def restore(self):
        restorable = {change.object_id: change for change in deleted_cards()}
        deletion = restorable[top := self.pick(restorable)]
        then = self.model.steps[deletion.changeset_id].before
        unit = self.model.as_it_was(top, then)
        if unit.parent not in self.world.units:
            unit = unit._replace(parent=None, entry=then.entry_of(top))
            if unit.entry not in self.world.entries:
                return refused(restore_card, deletion.pk, by=self.by)
        self.world.units[top] = unit
        together = {pk for pk, one in restorable.items() if one.changeset == deletion.changeset}
        for pk in then.inside(top):
            way = [pk, *above(then.units, pk)]
            if together.issuperset(way[: way.index(top)]):
                self.world.units[pk] = self.model.as_it_was(pk, then)
        return restore_card(deletion.pk, by=self.by).changeset.pk

    @action
    def revert(self):
        changes = Change.objects.filter(kind="card", object_id__in=self.world.units)
        change = Change.objects.get(
            pk=self.pick(changes.exclude(before__isnull=True).values_list("pk", flat=True))
        )
        pk, then = change.object_id, self.model.steps[change.changeset_id].before
        unit = self.model.as_it_was(pk, then)._replace(published=self.world.units[pk].published)
        has_place = unit.parent in self.world.units or unit.entry in self.world.entries
        if not has_place or pk in above(self.world.units | {pk: unit}, pk):
            return refused(revert_card, change.pk, by=self.by)
        if changeset := revert_card(change.pk, by=self.by).changeset:
            self.model.put(pk, unit)
            return changeset.pk
        assert unit._replace(stamp=0) == self.world.units[pk]._replace(stamp=0)

    @action
    def bulk_edit(self):
        pks, title, term = self.selection(), self.word(), self.pick(self.world.terms)
        retitling = self.chance.random() < 0.5
        for pk in pks:
            subjects = tuple(dict.fromkeys([*self.world.units[pk].subjects, term]))
            self.model.amend(pk, **({"title": title} if retitling else {"subjects": subjects}))
        adding = AddValue("2.9.1", self.world.terms[term].name)
        return self.in_bulk(SetValue("2.3.1", title) if retitling else adding, pks)

    @action
    def bulk_move(self):
        pks, (entry, parent), units = self.selection(), self.place(), self.world.units
        holders = [parent, *above(units, parent)] if parent else []
        operation = Move(entry or self.world.entry_of(parent), parent)
        for pk in [pk for pk in pks if not set(above(units, pk)) & set(pks) and pk not in holders]:
            self.model.amend(pk, entry=entry, parent=parent)
        return self.in_bulk(operation, pks)

    @action
    def bulk_delete(self):
        pks = self.selection(most=3)
        for gone in {*pks, *(inner for pk in pks for inner in self.world.inside(pk))}:
            del self.world.units[gone]
        return self.in_bulk(Delete(), pks)

    @action
    def publish(self):
        pks, public = self.selection(), self.chance.random() < 0.7
        for pk in pks:
            self.model.amend(pk, published=public)
        operation = Publish(with_restricted=True) if public else Withdraw()
        return carry_out(ticked(pks), operation, by=self.by, progress=lambda *_: None).changeset

    @action
    def import_rows(self):
        return self._import(self.chance.randint(1, 5))

    def _import(self, size):
        """Files and documents in a new entry, with a new term, and a correction to an old card."""
        code, subject = self.word().upper(), self.word()
        rows, parents = [], {}
        for _ in range(size):
            title, parent = self.word(), self.pick(["", *(r[0] for r in rows if r[2] == "2")])
            parents[title] = parent
            rows.append([title, parent, self.pick("27") if parent else "2", code, title, subject])
        if self.world.units and self.chance.random() < 0.5:
            fonds = self.archive.fonds.pk
            roots = [pk for pk, unit in self.world.units.items() if unit.entry not in (None, fonds)]
            card, title = stored(self.pick(roots)), self.word()
            filed = Entry.objects.get(pk=card.entry_id).code
            names = ";".join(self.names(self.world.units[card.pk].subjects))
            rows.append([str(card.uuid), "", "", filed, title, names])
            self.model.put(card.pk, title=title)
        path = self.folder / f"{code}.csv"
        lines = ["id,parent,format,1.3.1,2.3.1,2.9.1", *map(",".join, rows)]
        path.write_text("\n".join(lines), encoding="utf-8")
        report = import_inventory(path, Options("FMC", centre="AMDS", add_terms=True), by=self.by)
        assert report.created == size, report.errors
        entry, term = Entry.objects.get(code=code), Term.objects.get(name=subject)
        self.world.entries[entry.pk] = Heading(entry.name, self.archive.fonds.pk, entry.position)
        self.world.terms[term.pk] = Subject(subject)
        made = dict(Card.objects.filter(title__in=parents).values_list("title", "pk"))
        for title, parent, format, *_ in rows[:size]:
            place = (None, made[parent]) if parent else (entry.pk, None)
            self.model.put(made[title], Unit(format == "2", *place, title, (term.pk,)))
        return report.changeset

    @action
    def add_or_rename_term(self):
        pk = self.pick([0, *self.world.terms])
        term = Term.objects.get(pk=pk) if pk else Term(table="subjects")
        term.name = self.word()
        changeset = save_term(term, by=self.by)
        variants = self.world.terms[pk].variants if pk else frozenset()
        self.world.terms[term.pk] = Subject(term.name, variants)
        return changeset.pk

    @action
    def merge(self):
        terms, into = self.world.terms, self.pick(self.world.terms)
        others = terms.keys() - {into}
        going = {self.pick(others), self.pick(others)}
        for pk, unit in self.world.units.items():
            subjects = dict.fromkeys(into if term in going else term for term in unit.subjects)
            self.model.amend(pk, subjects=tuple(subjects))
        variants = terms[into].variants.union(*(terms.pop(pk).spellings for pk in going))
        terms[into] = Subject(terms[into].name, variants)
        merged = list(Term.objects.filter(pk__in=going).order_by("pk"))
        return merge_terms(merged, into=Term.objects.get(pk=into), by=self.by).pk

    @action
    def remove_term(self):
        term = Term.objects.get(pk=self.pick(self.world.terms))
        if self.world.in_use("terms", term.pk):
            return refused(delete_term, term, by=self.by)
        del self.world.terms[term.pk]
        return delete_term(term, by=self.by).pk

    @action
    def add_rename_or_move_entry(self):
        entries = self.world.entries
        pk = self.pick([0, *self.own_entries()])
        entry = Entry.objects.get(pk=pk) if pk else Entry(code=self.word().upper())
        if not pk or self.chance.random() < 0.5:
            entry.parent_id = self.pick(entries)
        entry.name = self.word() if not pk or self.chance.random() < 0.5 else entry.name
        if pk in (entry.parent_id, *above(entries, entry.parent_id)):
            return refused(save_in_chart, entry, by=self.by)
        changeset = save_in_chart(entry, by=self.by)
        entries[entry.pk] = Heading(entry.name, entry.parent_id, entry.position)
        return changeset.pk

    @action
    def rename_section(self):
        """The card of the series below it shows its name."""
        entry = Entry.objects.get(pk=self.archive.section.pk)
        entry.name = self.word()
        self.world.entries[entry.pk] = self.world.entries[entry.pk]._replace(name=entry.name)
        return save_in_chart(entry, by=self.by).pk

    @action
    def reorder_entry(self):
        entry = Entry.objects.get(pk=self.pick(self.own_entries()))
        changeset = shift_in_chart(entry, up=self.chance.random() < 0.5, by=self.by)
        self.world.entries[entry.pk] = Heading(entry.name, entry.parent_id, entry.position)
        return changeset.pk

    @action
    def remove_entry(self):
        entry = Entry.objects.get(pk=self.pick(self.own_entries()))
        if self.world.in_use("entries", entry.pk):
            return refused(delete_from_chart, entry, by=self.by)
        del self.world.entries[entry.pk]
        return delete_from_chart(entry, by=self.by).pk

    @action
    @action
    def undo_any(self):
        return self._undo(self.pick(self.model.steps))

    @action
    @action
    def undo_a_recent_one(self):
        return self._undo(self.pick(list(self.model.steps)[-3:]))

    @action
    @action
    def undo_an_undo(self):
        return self._undo(self.pick(ChangeSet.objects.filter(action="undo").values_list("pk"))[0])

    def _undo(self, pk):
        then = self.model.steps[pk].before
        self.model.undo(pk, {card: then.entry_of(card) for card in then.units})
        try:
            undoing = undo(pk, by=self.by).changeset
        except ValidationError as refusal:
            assert "already been undone" in refusal.message
            return None
        return undoing and undoing.pk

    @property
    def as_draft(self):
        return {"by": self.by, "aim": State.DRAFT}

    def in_bulk(self, operation, pks):
        return apply_plan(make_plan(ticked(pks), operation, by=self.by), by=self.by).changeset_id

    def pick(self, options):
        if not (options := sorted(options)):
            raise NothingToChoose
        return self.chance.choice(options)

    def some(self, options, most=2):
        return tuple(self.chance.sample(sorted(options), min(len(options), most)))

    def selection(self, most=7):
        return sorted({self.pick(self.world.units) for _ in range(most)})

    def place(self):
        """An entry or a composite unit, with None for the other."""
        holders = [pk for pk, unit in self.world.units.items() if unit.composite]
        if holders and self.chance.random() < 0.6:
            return None, self.pick(holders)
        return self.pick(self.world.entries), None

    def own_entries(self):
        return [pk for pk in self.world.entries if pk > self.archive.series.pk]

    def names(self, terms):
        return [self.world.terms[pk].name for pk in terms]

    def word(self):
        """One that is on no card yet, and is no form of another."""
        serial = next(self.serials)
        return "x" + "".join(SYLLABLES[serial // 32**place % 32] for place in range(2)) + "k"


def refused(function, *arguments, **options):
    with pytest.raises(ValidationError):
        function(*arguments, **options)


def stored(pk):
    return read_cards(Card.objects.filter(pk=pk))[0]


def ticked(pks):
    return Selection(tuple(Card.objects.filter(pk__in=pks).values_list("uuid", flat=True)))
