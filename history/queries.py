"""Plain SQL, for the few reads where building a queryset takes longer than running it."""

import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from django.db import connection
from django.db.models import QuerySet
from django.db.models.expressions import RawSQL


class Sql(NamedTuple):
    text: str
    parameters: tuple[Any, ...] = ()

    @classmethod
    def of(cls, rows: QuerySet[Any, Any]) -> "Sql":
        return cls(*rows.order_by().query.sql_with_params())

    @classmethod
    def join(cls, operator: str, parts: Iterable["Sql"]) -> "Sql":
        listed = list(parts)
        text = f" {operator} ".join(part.text for part in listed)
        return cls(f"({text})", tuple(value for part in listed for value in part.parameters))

    def within(self, outer: str, *later: Any) -> "Sql":
        """Put where `outer` has {}. `later` are the parameters that come after that place."""
        return Sql(outer.replace("{}", self.text), (*self.parameters, *later))

    def negated(self) -> "Sql":
        return self.within("NOT ({})")

    def subquery(self) -> RawSQL:
        """For `__in`."""
        return RawSQL(*self)

    def rows(self) -> list[tuple[Any, ...]]:
        with connection.cursor() as cursor:
            cursor.execute(*self)
            rows: list[tuple[Any, ...]] = cursor.fetchall()
        return rows


def listing(pks: Iterable[int]) -> Sql:
    """A query that gives these keys. It takes any number of them as one parameter."""
    if connection.vendor == "postgresql":
        return Sql("SELECT unnest(%s::bigint[])", ("{" + ",".join(map(str, pks)) + "}",))
    return Sql("SELECT value FROM json_each(%s)", (json.dumps(list(pks)),))
