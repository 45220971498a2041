"""Many primary keys as one parameter of a query."""

import json
from collections.abc import Iterable

from django.db import connection
from django.db.models.expressions import RawSQL

_FEW = 50


def among(pks: Iterable[int]) -> list[int] | RawSQL:
    """For `__in`. It takes any number of keys, and Django need not prepare them one by one."""
    keys = list(pks)
    if len(keys) <= _FEW:
        return keys
    if connection.vendor == "postgresql":
        return RawSQL("SELECT unnest(%s::bigint[])", ["{" + ",".join(map(str, keys)) + "}"])
    return RawSQL("SELECT value FROM json_each(%s)", [json.dumps(keys)])
