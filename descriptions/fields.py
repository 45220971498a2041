"""The columns that elements are stored in."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from django.db import models

from descriptions.dates import AidaDate, Supposed, parse_date
from descriptions.method import Element, kinds


class AidaDateField(models.TextField):  # type: ignore[type-arg]
    """Stored year first (1970-05-00), so that it sorts and compares; `~4` marks supposed parts."""

    def from_db_value(self, value: str | None, *_context: Any) -> AidaDate | None:
        return _date_from_column(value) if value else None

    def to_python(self, value: Any) -> AidaDate | None:
        return parse_date(value) if isinstance(value, str) else value

    def get_prep_value(self, value: Any) -> str | None:
        return _date_to_column((str(self.to_python(value)),)) if value else None


class LinesField(models.TextField):  # type: ignore[type-arg]
    """The values of a multivalued element, in order, one a line."""

    def from_db_value(self, value: str | None, *_context: Any) -> tuple[str, ...] | None:
        return tuple(value.split("\n")) if value else None

    def to_python(self, value: Any) -> Any:
        return self.from_db_value(value) if isinstance(value, str) else value

    def get_prep_value(self, value: Any) -> str | None:
        return value if value is None or isinstance(value, str) else "\n".join(value)


def field_for(element: Element) -> "models.TextField[Any, Any]":
    """Null stands for no value, so that a bulk insert names only the columns that it fills."""
    if isinstance(element, kinds.Date):
        return AidaDateField(null=True)
    return LinesField(null=True) if element.many else models.TextField(null=True)


def encoder_for(element: Element) -> Callable[[Sequence[str]], str]:
    """From an element's values to its column."""
    return _date_to_column if isinstance(element, kinds.Date) else "\n".join


def _date_to_column(values: Sequence[str]) -> str:
    if len(text := values[0]) == 10:  # the manual's notation, with nothing supposed
        return f"{text[6:]}-{text[3:5]}-{text[:2]}"
    date = parse_date(text)
    doubt = f"~{date.supposed:d}" if date.supposed else ""
    return f"{date.year:04}-{date.month:02}-{date.day:02}{doubt}"


@lru_cache(maxsize=8_192)
def _date_from_column(value: str) -> AidaDate:
    return AidaDate(
        int(value[:4]), int(value[5:7]), int(value[8:10]), Supposed(int(value[11:] or 0))
    )
