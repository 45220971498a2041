"""From criteria to the cards that meet them all."""

from collections.abc import Iterator

from django.db.models import Q
from django.db.models.expressions import RawSQL

from classification.models import Entry
from descriptions.publishing.rules import INTERNAL, public_cards
from descriptions.search import tokens
from descriptions.search.criteria import NAMED, Criteria
from descriptions.search.grammar import parse
from descriptions.search.index import FACETED, LEVELS
from descriptions.search.matches import Matches, Sql
from descriptions.search.text_matching import holding, meeting
from descriptions.search.tokens import Fact
from tables.models import Term
from tables.vocabulary import Vocabulary

_PLAIN = {"fonds": Fact.FONDS, "format": Fact.FORMAT, "centre": Fact.CENTRE, "state": Fact.STATE}
_FACT_OF_TABLE = {element.table: fact for element, fact in FACETED.items()}
_INTERNAL_TABLES = frozenset(element.table for element in INTERNAL)


def matches_of(criteria: Criteria, *, public: bool) -> Matches:
    clauses = [] if criteria.problems else parse(criteria.text)
    if not clauses and (criteria.text or criteria.problems):
        return Matches.nothing()
    found = holding(clauses, tokens.searched_zones(public), references=True)
    for narrower in _filters(criteria, public):
        found &= narrower
    if days := criteria.days:
        found &= Matches.overlapping(*days)
    for condition in criteria.conditions:
        found &= meeting(condition, public=public)
    return found & _public() if public else found


def term_token(term: Term) -> str:
    return f"{_FACT_OF_TABLE.get(term.table, tokens.TERM)}{term.pk}"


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
            linked = [term_token(term)] if term and (term.name == name or not public) else []
            yield Matches.with_any([tokens.free_text(FACETED[element], name), *linked])
    for pk in criteria.chosen("term"):
        terms = Term.objects.filter(pk=pk).exclude(table__in=_INTERNAL_TABLES if public else ())
        yield Matches.with_any(map(term_token, terms))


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
