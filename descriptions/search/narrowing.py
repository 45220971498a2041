"""From criteria to the cards that meet them all."""

from collections.abc import Iterator
from functools import reduce
from operator import or_

from django.db.models import Q
from django.db.models.expressions import RawSQL

from classification.models import Entry
from descriptions.method import ELEMENTS
from descriptions.publishing.rules import PUBLIC_ELEMENTS, public_cards
from descriptions.search import tokens
from descriptions.search.criteria import NAMED, Criteria
from descriptions.search.grammar import Clause, parse, wanted
from descriptions.search.indexed_row import FACETED, LEVELS
from descriptions.search.matches import Matches
from descriptions.search.references import with_reference
from descriptions.search.text_matching import being, holding, meeting
from descriptions.search.tokens import Fact
from history.queries import Sql
from tables.catalogue import CENTRES
from tables.models import Term
from tables.vocabulary import Vocabulary

_PLAIN = {"fonds": Fact.FONDS, "format": Fact.FORMAT, "centre": Fact.CENTRE, "state": Fact.STATE}
_FACT_OF_TABLE = {element.table: fact for element, fact in FACETED.items()}


def matches_of(criteria: Criteria, *, public: bool) -> Matches:
    clauses = [] if criteria.problems else parse(criteria.text)
    if not clauses and (criteria.text or criteria.problems):
        return Matches.nothing()
    found = _holding_text(criteria.text, clauses, public)
    for narrower in _filters(criteria, public):
        found &= narrower
    if days := criteria.days:
        found &= Matches.overlapping(*days)
    for condition in criteria.conditions:
        found &= meeting(condition, public=public)
    return found & _public() if public else found


def using(term: Term, *, public: bool = False) -> Matches:
    """The cards that have a term in any element, or inherit it."""
    if fact := _FACT_OF_TABLE.get(term.table):
        return Matches.with_any([f"{fact}{term.pk}", tokens.free_text(fact, term.name)])
    if term.table == CENTRES.key:
        return Matches.with_any([f"{Fact.CENTRE}{term.pk}"])
    elements = [e for e in (PUBLIC_ELEMENTS if public else ELEMENTS) if e.table == term.table]
    found = [being(e, term.name, or_more=term.support_table.takes_remarks) for e in elements]
    return reduce(or_, found) if found else Matches.nothing()


def _holding_text(text: str, clauses: list[Clause], public: bool) -> Matches:
    # A reference code has a space where its entry has subdivisions: …/FMC/J100 E40/97-715.
    spaced_code = " " in text and text.count("/") > 1 and wanted(clauses) == clauses
    if spaced_code and (found := with_reference(text)):
        return Matches((found[0],), (found[1],))
    return holding(clauses, tokens.searched_zones(public), references=True)


def _filters(criteria: Criteria, public: bool) -> Iterator[Matches]:
    """Where a card has one value, any of those chosen will do. Where it has many, it needs all."""
    if public and criteria.chosen("state"):
        yield Matches.nothing()
    for key, fact in _PLAIN.items():
        if chosen := criteria.chosen(key):
            yield Matches.with_any(fact + value for value in chosen)
    if chosen := criteria.chosen("level"):
        yield Matches.with_any(LEVELS[level] for level in chosen)
    if chosen := criteria.chosen("series"):
        yield Matches.with_any(_branches(chosen))
    for key, element in NAMED.items():
        for name in criteria.chosen(key):
            term = Vocabulary().find(element.support_table, name)
            # To the public, a variant spelling would tell of a term that hidden cards use.
            if term and (term.name == name or not public):
                yield using(term)
            else:
                yield Matches.with_any([tokens.free_text(FACETED[element], name)])
    for pk in criteria.chosen("term"):
        term = Term.objects.filter(pk=pk).first()
        yield using(term, public=public) if term else Matches.nothing()


def _branches(pks: list[str]) -> Iterator[str]:
    """The chart is read now, so that moving an entry does not touch its cards' tokens."""
    below = Q(pk__in=[])
    for entry in Entry.objects.filter(pk__in=pks):
        if entry.is_fonds:
            yield f"{Fact.FONDS}{entry.pk}"
        else:
            below |= Q(fonds=entry.fonds_id, lft__gte=entry.lft, rght__lte=entry.rght)
    for pk in Entry.objects.filter(below).values_list("pk", flat=True):
        yield f"{Fact.SERIES}{pk}"


def _public() -> Matches:
    """The index only narrows: the rule itself is asked about each card."""
    this_card = public_cards().filter(pk=RawSQL("hit.rowid", ())).order_by().values("format")
    sql, parameters = this_card.query.sql_with_params()
    test = Sql(f"({sql}) IS NOT NULL", tuple(parameters))
    return Matches.with_any([Fact.PUBLISHED]) & Matches(tests=(test,))
