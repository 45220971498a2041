"""What a request changed, in the database and in the files; and putting it all back."""

import re
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.db import connection, transaction

WRITING = re.compile(r'(?:INSERT\s+(?:OR \w+ )?INTO|UPDATE|DELETE\s+FROM)\s+"?(\w+)', re.IGNORECASE)
# Whoever reads may cause these to be written.
TRACES = {"django_session", "accounts_securityevent", "axes_accessattempt", "sqlite_sequence"}


@dataclass
class Changes:
    added: set[str] = field(default_factory=set)  # tables with new rows
    altered: set[str] = field(default_factory=set)  # tables and files that lost what they held

    def __bool__(self):
        return bool(self.added or self.altered)


class Watcher:
    def __init__(self, folder):
        self._folder = folder
        tables = set(connection.introspection.table_names()) - TRACES
        self._rows = {table: _rows_of(table) for table in tables}
        self._files = {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    @contextmanager
    def __call__(self):
        changes, written = Changes(), set()

        def note(execute, sql, *more):
            written.update(WRITING.findall(sql))
            return execute(sql, *more)

        with transaction.atomic():
            with connection.execute_wrapper(note):
                yield changes
            # A statement may have been rolled back or have matched nothing, so the rows decide.
            for table in written & self._rows.keys():
                before, now = self._rows[table], _rows_of(table)
                if before - now:
                    changes.altered.add(table)
                elif now - before:
                    changes.added.add(table)
            transaction.set_rollback(True)
        for path, content in self._files.items():
            if not path.is_file() or path.read_bytes() != content:
                changes.altered.add(path.name)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)


def _rows_of(table):
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)}")
        return set(map(repr, cursor.fetchall()))
