"""The terms that an import will add, and the user's decisions about values that do not fit."""

from itertools import count

from descriptions.cards import CardData, Linked
from descriptions.method import ELEMENTS, Element
from exchange.importing.options import Options
from history.database import batches, write_lock
from history.models import ChangeSet
from history.recording import record
from tables.catalogue import CENTRES, TABLES
from tables.folding import key_of
from tables.loading import insert_terms
from tables.models import LONGEST_NAME, Term
from tables.vocabulary import Vocabulary


class TermPlan:
    """A planned term has a negative key until `apply` gives it a real one."""

    def __init__(self, options: Options) -> None:
        self.vocabulary = Vocabulary()
        self.vocabulary.load({e.support_table for e in ELEMENTS if e.table and e.stored})
        self._add_terms = options.add_terms
        self._decisions = {
            code: {key_of(value): decision for value, decision in decided.items()}
            for code, decided in options.decisions.items()
        }
        self._planned: dict[int, Term] = {}
        self._keys = count(-1, -1)
        self._links: dict[int, Linked] = {}  # by identity: rows share them
        self._growing: list[Element] = []  # the elements whose tables have planned terms
        self.needed: dict[int, Term] = {}

    def has_decisions(self, element: Element) -> bool:
        return element.code in self._decisions

    def may_add(self, element: Element, text: str) -> bool:
        """Whether a value that its table or chart lacks is to be added to it."""
        decided = self._decisions.get(element.code)
        if decided and (decision := decided.get(key_of(text))):
            return decision["action"] == "add"
        return self._add_terms and element.support_table.own

    def decide(self, element: Element, text: str) -> str:
        """The text to read in place of this one. Plans its term, if one is to be added."""
        if decided := self._decisions.get(element.code):
            decision = decided.get(key_of(text))
            if decision and decision["action"] == "use":
                return element.tidy(decision.get("value", "")) or text
        if element.linked and element.table != CENTRES.key and len(text) <= LONGEST_NAME:
            wanted = self.may_add(element, text) and any(map(str.isalnum, text))
            if wanted and self.vocabulary.find(element.support_table, text) is None:
                term = Term(pk=next(self._keys), table=element.table, name=text)
                self._planned[term.pk] = term
                self.vocabulary.assume(term)
                self._growing += [
                    e for e in ELEMENTS if e.table == term.table and e not in self._growing
                ]
        return text

    def note_uses(self, card: CardData) -> None:
        """Only the terms that a written card uses are added."""
        for element in self._growing:
            for value in card.values.get(element, ()):
                if isinstance(value, Linked) and value.term_id < 0 and id(value) not in self._links:
                    self._links[id(value)] = value
                    self.needed[value.term_id] = self._planned[value.term_id]

    def apply(self, changeset: ChangeSet) -> None:
        real = {}
        for keys in batches(self.needed):
            with write_lock():
                now = Vocabulary()  # a colleague may have added one since the plan
                now.prefetch((TABLES[self.needed[k].table], self.needed[k].name) for k in keys)
                for key in keys:
                    table, name = self.needed[key].table, self.needed[key].name
                    real[key] = now.find(TABLES[table], name) or Term(table=table, name=name)
                new = [real[key] for key in keys if real[key].pk is None]
                insert_terms(new)
                record(changeset, Term.kind(), [(term.pk, None, term.image()) for term in new])
        for link in self._links.values():
            link.term_id = real[link.term_id].pk
