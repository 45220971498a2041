"""All that differs between the two databases when the index is read."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.db import connection, transaction

from descriptions.search.index import TABLE
from descriptions.search.indexed_row import COLUMNS
from descriptions.search.tokens import MARK

# As in the index's definition, or PostgreSQL would not use it.
_VECTOR = "array_to_tsvector(string_to_array(facts || rtrim(words), ' '))"
# Reading the table where FTS5 keeps its columns takes half the time of asking FTS5 for them.
_STORED = (
    f"SELECT id AS rowid, {', '.join(f'c{n} AS {name}' for n, name in enumerate(COLUMNS[1:]))}"
    f" FROM {TABLE} CROSS JOIN {TABLE}_content ON id = {TABLE}.rowid"
)
# The planner cannot know how rare a word is. Reading rows to test them is never the quick way.
_PLANNING = (
    "SET LOCAL enable_seqscan = off; SET LOCAL jit = off; SET LOCAL work_mem = '64MB';"
    " SET LOCAL max_parallel_workers_per_gather = 0"
)


def _sqlite() -> bool:
    return connection.vendor == "sqlite"


def token(text: str, *, prefix: bool = False) -> str:
    """The text is letters and digits, so it needs no escaping."""
    if _sqlite():
        return f'"{text}"*' if prefix else f'"{text}"'
    return f"'{text}':*" if prefix else f"'{text}'"


def any_of(queries: Iterable[str]) -> str:
    return _joined(list(dict.fromkeys(queries)) or [nothing()], " OR " if _sqlite() else " | ")


def all_of(queries: Iterable[str]) -> str:
    return _joined(list(dict.fromkeys(queries)) or [token(MARK)], " AND " if _sqlite() else " & ")


def but_not(wanted: str, unwanted: str) -> str:
    return f"({wanted} NOT {unwanted})" if _sqlite() else f"({wanted} & !{unwanted})"


def counts_quickly(query: str) -> bool:
    """PostgreSQL visits each row that it counts. FTS5 gathers a prefix's cards for every query."""
    return _sqlite() and "*" not in query


def reads_in_turn() -> bool:
    """Whether the rows that answer a query come in the order of their keys."""
    return _sqlite()


def nothing() -> str:
    return token("x")


def _joined(queries: Sequence[str], operator: str) -> str:
    """A long list is halved, because both databases limit how deep a query may be."""
    if len(queries) > 64:
        half = len(queries) // 2
        queries = [_joined(queries[:half], operator), _joined(queries[half:], operator)]
    return queries[0] if len(queries) == 1 else f"({operator.join(queries)})"


def source(*, keys_only: bool) -> str:
    """FROM and WHERE for the rows, named `hit`, that answer a query given as the parameter."""
    if _sqlite() and keys_only:
        return f"FROM {TABLE} AS hit WHERE hit.{TABLE} MATCH %s"
    if _sqlite():
        return f"FROM ({_STORED} WHERE {TABLE} MATCH %s) AS hit WHERE true"
    return f"FROM (SELECT * FROM {TABLE} WHERE {_VECTOR} @@ %s::tsquery OFFSET 0) AS hit WHERE true"


def holds(text: str) -> str:
    """Whether an expression contains the parameter."""
    return f"{'instr' if _sqlite() else 'strpos'}({text}, %s) > 0"


def words_after(mark: str) -> str:
    """The tokens of one element, each after a space: "" when the card has none."""
    if not _sqlite():
        return f"rtrim(split_part(' ' || split_part(hit.words, ' {mark} ', 2), ' {MARK}', 1))"
    rest = f"substr(hit.words, nullif(instr(hit.words, ' {mark} '), 0) + {len(mark) + 1})"
    return f"coalesce(substr({rest}, 1, instr({rest}, ' {MARK}') - 1), '')"


def joined(column: str) -> str:
    """An aggregate: the values of all rows, with spaces between."""
    return f"{'group_concat' if _sqlite() else 'string_agg'}({column}, ' ')"


def bytewise(text: str) -> str:
    return text if _sqlite() else f'{text} COLLATE "C"'


def fetch(sql: str, parameters: Sequence[Any]) -> list[tuple[Any, ...]]:
    with _cursor() as cursor:
        cursor.execute(sql, parameters)
        rows: list[tuple[Any, ...]] = cursor.fetchall()
    return rows


@contextmanager
def _cursor() -> Iterator[Any]:
    if _sqlite():  # where a transaction would take the write lock
        with connection.cursor() as cursor:
            yield cursor
        return
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(_PLANNING)
        yield cursor
        transaction.set_rollback(True)  # or the settings would last through a caller's transaction
