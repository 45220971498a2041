"""The order of a result. It is worked out here, not by each database's own ranking."""

from collections.abc import Iterable, Iterator

from descriptions.method import elements as el
from descriptions.method.formats import GROUPINGS
from descriptions.search import dialect, tokens
from descriptions.search.census import Census
from descriptions.search.criteria import Criteria, Sort
from descriptions.search.grammar import Clause, Sought, parse, wanted
from descriptions.search.matches import Matches
from descriptions.search.text_matching import holding
from descriptions.search.tokens import Fact, Zone
from descriptions.search.words import words

MOST_RANKED = 3_000  # the hits after these come in order of creation

_SHORTEST, _CREATION = "weight, pk", "pk"
_CARD = "(SELECT {} FROM descriptions_card AS card WHERE card.id = hit.rowid)"
# Entries are numbered within their fonds, and cards within their outermost composite unit.
_PLACE = (
    "SELECT found.rowid FROM ({}) AS found"
    " CROSS JOIN descriptions_card AS card CROSS JOIN descriptions_card AS outermost"
    " CROSS JOIN classification_entry AS entry CROSS JOIN classification_entry AS fonds"
    " WHERE card.id = found.rowid AND outermost.id = card.tree_id"
    " AND entry.id = card.entry_id AND fonds.id = card.fonds_id"
    " ORDER BY fonds.position, fonds.id, entry.lft, outermost.position, card.lft, card.id LIMIT %s"
)


def first_hits(
    matches: Matches, criteria: Criteria, count: int, census: Census, *, public: bool
) -> list[int]:
    """The first `count` cards, in the order asked for."""
    count = count if census.estimated else min(count, census.total)
    if count <= 0:
        return []
    if criteria.sort in (Sort.OLDEST, Sort.NEWEST):
        return _by_date(matches, count, census, oldest=criteria.sort == Sort.OLDEST)
    if criteria.sort == Sort.TITLE:
        title = f"nullif({dialect.words_after(tokens.MARKS[el.title])}, '')"
        return _sorted(matches, f"{dialect.bytewise(title)} NULLS LAST", count)
    if criteria.sort == Sort.CHANGED and not public:
        return _sorted(matches, f"{_CARD.format('changed_at')} DESC", count)
    if criteria.sort == Sort.ARCHIVE:
        sql, parameters = matches.select("hit.rowid AS rowid")
        return [pk for (pk,) in dialect.fetch(_PLACE.format(sql), (*parameters, count))]
    ranked = _ranked(_tiers(matches, criteria.text, public), min(count, MOST_RANKED))
    if count > MOST_RANKED:
        first = set(ranked)
        ranked += [pk for pk in matches.pks() if pk not in first][: count - len(ranked)]
    return ranked


def _sorted(matches: Matches, order: str, count: int) -> list[int]:
    return [pk for (pk,) in matches.rows("hit.rowid", f"ORDER BY {order}, 1 LIMIT {count:d}")]


def _by_date(matches: Matches, count: int, census: Census, *, oldest: bool) -> list[int]:
    """In a large result the sample says how far to look, which spares sorting it all."""
    order = "hit.earliest NULLS LAST, hit.latest"
    order = order if oldest else "hit.latest DESC NULLS LAST, hit.earliest DESC"
    if census.step > 1:
        seen = 0
        years = sorted((first if oldest else -last, n) for first, last, n in census.spans)
        for year, cards in years:
            if (seen := seen + cards) >= count:
                days = (0, year * 10_000 + 1231) if oldest else (-year * 10_000, 9999_12_31)
                return _sorted(matches & Matches.overlapping(*days), order, count)
    return _sorted(matches, order, count)


def _ranked(tiers: Iterable[tuple[Matches, str]], count: int) -> list[int]:
    found: dict[int, None] = {}
    for tier, order in tiers:
        # Rows that come in order of creation need no ranking.
        most = count if order == _CREATION and dialect.reads_in_turn() else MOST_RANKED
        candidates = tier.select("hit.rowid AS pk, hit.weight", f"LIMIT {most:d}")
        best = candidates.within(f"SELECT pk FROM ({{}}) AS tier ORDER BY {order} LIMIT %s", count)
        found |= dict.fromkeys(pk for (pk,) in dialect.fetch(*best))
        if len(found) >= count:
            break
    return list(found)[:count]


def _tiers(matches: Matches, text: str, public: bool) -> Iterator[tuple[Matches, str]]:
    """From the best matches to all of them, and the order within each."""
    clauses, title = wanted(parse(text)), [Zone.TITLE]
    groupings = Matches.with_any(f"{Fact.FORMAT}{format}" for format in sorted(GROUPINGS))
    # Words that are found in one zone need not be sought in all of them as well.
    besides = matches.apart_from(holding(clauses, tokens.searched_zones(public)))
    in_title = besides & holding(clauses, title)
    yield groupings & in_title, _SHORTEST
    if clauses:
        if all(len(clause.options) == 1 and not clause.options[0].prefix for clause in clauses):
            # One word typed twice would be sought as a phrase in every title that has it.
            whole = clauses == parse(text) and len(set(words(text))) > 1
            typed = text if whole else clauses[0].options[0].typed
            together = Clause((Sought(typed, tuple(words(typed)), quoted=True),))
            yield in_title & holding([together], title), _SHORTEST
        yield in_title, _SHORTEST
        options = tuple(option for clause in clauses for option in clause.options)
        if len(clauses) > 1:
            yield matches & holding([Clause(options)], title), _SHORTEST
        yield besides & holding(clauses, [Zone.OWN]), _CREATION
        yield matches & groupings, _SHORTEST
    yield matches, _CREATION
