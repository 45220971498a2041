"""From words, in the box or in a line of the advanced search, to the cards that hold them."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from descriptions.dates import Unreadable
from descriptions.description import DERIVED
from descriptions.method import BY_CODE, Element
from descriptions.publishing.rules import INTERNAL
from descriptions.search import dialect, tokens
from descriptions.search.criteria import Check, Condition
from descriptions.search.grammar import Clause, Sought, parse
from descriptions.search.matches import Matches
from descriptions.search.references import with_reference
from history.queries import Sql

_WHOLE_CARD = "hit.words"


def holding(clauses: Iterable[Clause], zones: Sequence[str], references: bool = False) -> Matches:
    """The cards where every clause holds, within some zones."""
    found = Matches()
    for options, excluded in clauses:
        typed = (sought.typed for sought in options if references and sought.may_be_reference)
        codes = list(filter(None, map(with_reference, typed)))
        query = dialect.any_of(
            [*(_query(sought, zones) for sought in options), *(code[0] for code in codes)]
        )
        if all(len(sought.words) == 1 for sought in options) and not codes:
            found &= Matches(excluded=(query,)) if excluded else Matches((query,))
            continue
        test = Sql.join("OR", [_test(options, zones, _WHOLE_CARD), *(code[1] for code in codes)])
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
        return Matches((filled,)) if condition.test == Check.FILLED else Matches(excluded=(filled,))
    if condition.test == Check.IS:
        return being(element, condition.value)
    zones, text = _zones(element), dialect.words_after(mark)
    tests, queries = [], [filled]
    for options, excluded in clauses:
        test = _test(options, zones, f"{text} || ' '")
        tests.append(test.negated() if excluded else test)
        queries += [] if excluded else [dialect.any_of(_query(one, zones) for one in options)]
    if condition.test == Check.LACKS:
        return Matches(tests=(Sql.join("AND", tests).negated(),))
    return Matches(tuple(queries), tuple(tests))


def being(element: Element, value: str, *, or_more: bool = False) -> Matches:
    """One of the element's values is this one or, with `or_more`, starts with its words."""
    with suppress(Unreadable):
        value = element.read(value)
    written = ["".join(map(tokens.reader(element, z), value.split())) for z in _zones(element)]
    if not written[0]:
        return Matches.nothing()
    mark = tokens.MARKS[element]
    query = dialect.any_of(dialect.all_of(map(dialect.token, one.split())) for one in written)
    between_bars = dialect.holds(f"'|' || {dialect.words_after(mark)} || ' |'")
    tests = (Sql(between_bars, (f"|{one} " if or_more else f"|{one} |",)) for one in written)
    return Matches((dialect.token(mark), query), (Sql.join("OR", tests),))


def _zones(element: Element) -> list[tokens.Zone]:
    sources = (True, False) if element.inherited or element in DERIVED else (True,)
    return list(dict.fromkeys(tokens.zone_of(element, own=own) for own in sources))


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
