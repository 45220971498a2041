"""A set of cards, as the database is asked for it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from descriptions.search import dialect, tokens
from descriptions.search.tokens import Fact

_READS_A_ROW = re.compile(r"hit\.(?!rowid)")


class Sql(NamedTuple):
    text: str
    parameters: tuple[Any, ...] = ()

    @classmethod
    def join(cls, operator: str, parts: Iterable["Sql"]) -> "Sql":
        listed = list(parts)
        text = f" {operator} ".join(part.text for part in listed)
        return cls(f"({text})", tuple(value for part in listed for value in part.parameters))

    def negated(self) -> "Sql":
        return Sql(f"NOT ({self.text})", self.parameters)


@dataclass(frozen=True)
class Matches:
    """The index gives the candidates, quickly. Tests, if there are any, then read each of them."""

    queries: tuple[str, ...] = ()
    tests: tuple[Sql, ...] = ()

    def __and__(self, other: Self) -> "Matches":
        return Matches(self.queries + other.queries, self.tests + other.tests)

    def __or__(self, other: Self) -> "Matches":
        """Only for two whose tests decide by themselves."""
        query = dialect.any_of(dialect.all_of(one.queries) for one in (self, other))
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
        return Sql(text, (dialect.all_of(self.queries), *values))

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
