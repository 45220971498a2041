"""From words, in the box or in a line of the advanced search, to the cards that hold them."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from descriptions.dates import Unreadable
from descriptions.method import BY_CODE, Element
from descriptions.publishing.rules import INTERNAL
from descriptions.search import dialect, tokens
from descriptions.search.criteria import Check, Condition
from descriptions.search.grammar import Clause, Sought, parse
from descriptions.search.matches import Matches, Sql
from descriptions.search.words import words
from tables.catalogue import CENTRES
from tables.models import Term

_WHOLE_CARD = "hit.words"


def holding(clauses: Iterable[Clause], zones: Sequence[str], references: bool = False) -> Matches:
    """The cards where every clause holds, within some zones."""
    found = Matches()
    for options, excluded in clauses:
        codes = [sought for sought in options if references and sought.may_be_reference]
        query = dialect.any_of(
            [*(_query(sought, zones) for sought in options), *(_end_of(code) for code in codes)]
        )
        if all(len(sought.words) == 1 for sought in options) and not codes:
            found &= Matches((dialect.none_of(query) if excluded else query,))
            continue
        test = Sql.join("OR", [_test(options, zones, _WHOLE_CARD), *map(_in_reference, codes)])
        found &= Matches(tests=(test.negated(),)) if excluded else Matches((query,), (test,))
    return found


def meeting(condition: Condition, *, public: bool) -> Matches:
    """The cards whose value for an element, own or inherited, passes a check."""
    element, clauses = BY_CODE[condition.element], parse(condition.value)
    if (public and element in INTERNAL) or (condition.needs_value and not clauses):
        return Matches.nothing()
    mark = tokens.MARKS[element]
    filled = dialect.token(mark)
    if not condition.needs_value:
        return Matches((filled if condition.test == Check.FILLED else dialect.none_of(filled),))
    zones = list(dict.fromkeys(tokens.zone_of(element, own=own) for own in (True, False)))
    text = dialect.words_after(mark)
    if condition.test == Check.IS:
        return Matches((filled,)) & _being(element, condition.value, zones, text)
    tests, queries = [], [filled]
    for options, excluded in clauses:
        test = _test(options, zones, f"{text} || ' '")
        tests.append(test.negated() if excluded else test)
        queries += [] if excluded else [dialect.any_of(_query(one, zones) for one in options)]
    if condition.test == Check.LACKS:
        return Matches(tests=(Sql.join("AND", tests).negated(),))
    return Matches(tuple(queries), tuple(tests))


def _being(element: Element, value: str, zones: Sequence[tokens.Zone], text: str) -> Matches:
    with suppress(Unreadable):
        value = element.read(value)
    written = ["".join(map(tokens.reader(element, zone), value.split())) for zone in zones]
    if not written[0]:
        return Matches.nothing()
    query = dialect.any_of(dialect.all_of(map(dialect.token, one.split())) for one in written)
    between_bars = dialect.holds(f"'|' || {text} || ' |'")
    return Matches((query,), (Sql.join("OR", (Sql(between_bars, (f"|{w} |",)) for w in written)),))


def _query(sought: Sought, zones: Sequence[str]) -> str:
    """Its words in one zone, in any order."""
    # After other words, a prefix is cheaper to test than to look up.
    lone_prefix = sought.prefix and len(sought.words) == 1
    runs = [sought.words[:-1]] if sought.prefix and not lone_prefix else sought.spellings
    return dialect.any_of(
        dialect.all_of(dialect.token(zone + word, prefix=lone_prefix) for word in run)
        for run in runs
        for zone in zones
    )


def _test(options: Iterable[Sought], zones: Sequence[str], text: str) -> Sql:
    def found(sought: Sought) -> Sql:
        needles = (needle for zone in zones for needle in sought.needles(zone))
        return Sql.join("OR", (Sql(dialect.holds(text), (needle,)) for needle in needles))

    return Sql.join("OR", map(found, options))


def _end_of(code: Sought) -> str:
    """A card has every word of its reference code, but for those of the centre."""
    centres = Term.objects.filter(table=CENTRES.key).values_list("code", flat=True)
    unindexed = set(words(" ".join(centres)))
    zones = (tokens.Zone.TITLE, tokens.Zone.CONTEXT)
    return dialect.all_of(
        dialect.any_of(dialect.token(zone + word) for zone in zones)
        for word in code.words
        if word not in unindexed
    )


def _in_reference(code: Sought) -> Sql:
    typed = tokens.comparable_reference(code.typed.strip("/.,;:()"))
    return Sql(dialect.holds("hit.reference"), (typed,))
