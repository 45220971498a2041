"""The spellings of a long table, in memory, for finding the words typed anywhere in them.

No index serves that, and a database takes 40 times as long to read them all.
"""

import threading
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from history.queries import Sql

_lock = threading.Lock()


class WordList(NamedTuple):
    """It may still hold spellings that have been deleted, so ask the database for what it finds."""

    pks: list[int]
    text: str  # a key a line
    starts: list[int]  # of each line, and of the next one to come

    def holding(self, words: list[str]) -> Iterator[int]:
        longest, at = max(words, key=len), 0
        while 0 <= (at := self.text.find(longest, at)) < len(self.text):
            line = bisect_right(self.starts, at) - 1
            if all(word in self.key(line) for word in words):
                yield self.pks[line]
            at = self.starts[line + 1]

    def key(self, line: int) -> str:
        return self.text[self.starts[line] : self.starts[line + 1] - 1]

    def extended(self, rows: list[tuple[int, str]]) -> "WordList":
        starts = accumulate((len(key) + 1 for _pk, key in rows), initial=self.starts[-1])
        return WordList(
            self.pks + [pk for pk, _key in rows],
            self.text + "".join(f"{key}\n" for _pk, key in rows),
            [*self.starts[:-1], *starts],
        )


_EMPTY = WordList([], "", [0])
_lists: dict[str, WordList] = {}


def word_list(table: str) -> WordList:
    """Up to date: a spelling is never edited, and each new one has a higher key than the last."""
    with _lock:
        known = _lists.get(table, _EMPTY)
        rows = _since(known.pks[-1], table) if known.pks else []
        if rows[:1] and rows[0] == (known.pks[-1], known.key(len(known.pks) - 1)):
            _lists[table] = known.extended(rows[1:]) if rows[1:] else known
        else:  # its last spelling is gone, or the archive was restored
            _lists[table] = _EMPTY.extended(_since(0, table))
        return _lists[table]


def _since(pk: int, table: str) -> list[tuple[int, str]]:
    """With `|| ''`, SQLite seeks the primary key instead of walking the table."""
    text = """SELECT id, key FROM tables_spelling WHERE id >= %s AND "table" || '' = %s"""
    return Sql(f"{text} ORDER BY id", (pk, table)).rows()
