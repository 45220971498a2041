"""A set of cards, as the database is asked for it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Self

from descriptions.search import dialect, tokens
from descriptions.search.tokens import Fact
from history.queries import Sql

_READS_A_ROW = re.compile(r"hit\.(?!rowid)")


@dataclass(frozen=True)
class Matches:
    """The index gives the candidates, quickly. Tests, if there are any, then read each of them."""

    queries: tuple[str, ...] = ()
    tests: tuple[Sql, ...] = ()
    excluded: tuple[str, ...] = ()  # queries that no candidate answers

    def __and__(self, other: Self) -> "Matches":
        return Matches(
            self.queries + other.queries, self.tests + other.tests, self.excluded + other.excluded
        )

    def apart_from(self, other: Self) -> "Matches":
        """Without the demands that `other` makes."""
        queries = tuple(query for query in self.queries if query not in other.queries)
        tests = tuple(test for test in self.tests if test not in other.tests)
        return Matches(queries, tests, self.excluded)

    @property
    def query(self) -> str:
        wanted = dialect.all_of(self.queries)
        return dialect.but_not(wanted, dialect.any_of(self.excluded)) if self.excluded else wanted

    def __or__(self, other: Self) -> "Matches":
        """Only for two whose tests decide by themselves."""
        query = dialect.any_of((self.query, other.query))
        test = Sql.join("OR", (Sql.join("AND", one.tests) for one in (self, other)))
        return Matches((query,), (test,))

    @staticmethod
    def with_any(wanted: Iterable[str]) -> "Matches":
        """The cards that have one of these tokens."""
        return Matches((dialect.any_of(map(dialect.token, wanted)),))

    @staticmethod
    def nothing() -> "Matches":
        return Matches((dialect.nothing(),), (Sql("1 = 0"),))

    @staticmethod
    def overlapping(earliest: int, latest: int) -> "Matches":
        decades = tokens.decades(earliest // 10_000, latest // 10_000)
        test = Sql("hit.earliest <= %s AND hit.latest >= %s", (latest, earliest))
        return Matches.with_any([*decades, tokens.LONG_SPAN]) & Matches(tests=(test,))

    def sample(self, step: int) -> "Matches":
        """One in `step`, of `tokens.SAMPLES`; always the same ones."""
        return self if step == 1 else Matches.with_any([f"{Fact.SAMPLE}{step}"]) & self

    def select(self, columns: str, ending: str = "") -> Sql:
        tests = "".join(f" AND {test.text}" for test in self.tests)
        values = (value for test in self.tests for value in test.parameters)
        source = dialect.source(keys_only=not _READS_A_ROW.search(f"{columns}{tests}{ending}"))
        text = f"SELECT {columns} {source}{tests} {ending}"
        return Sql(text, (self.query, *values))

    def rows(self, columns: str, ending: str = "") -> Sequence[tuple[Any, ...]]:
        return dialect.fetch(*self.select(columns, ending))

    def count(self) -> int:
        return int(self.rows("count(*)")[0][0])

    def exists(self) -> bool:
        return bool(self.rows("1", "LIMIT 1"))

    def pks(self) -> list[int]:
        """All of them, ascending."""
        listed = self.rows(dialect.joined("CAST(hit.rowid AS text)"))[0][0] or ""
        return sorted(map(int, listed.split()))
