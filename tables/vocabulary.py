"""Finding terms by what people type."""

from collections.abc import Iterable
from itertools import islice

from django.db.models import Q, QuerySet
from rapidfuzz import fuzz, process
from rapidfuzz.utils import default_process

from history.queries import listing
from tables.catalogue import Table
from tables.folding import key_of, one_line
from tables.models import Spelling, Term
from tables.word_lists import word_list

# Close matches compare a value with a whole table, so one operation gets a bounded number.
_COMPARISONS = 2_000_000
_LONG = 1_000  # spellings of a table
_SPARE = 50  # for variants of one term, and for terms that are not on offer


class Vocabulary:
    """The terms that one operation looks up, each read from the database once."""

    def __init__(self) -> None:
        self._found: dict[tuple[str, str], Term | None] = {}
        self._whole: set[str] = set()
        self._accepted: dict[str, dict[str, str]] = {}
        self._comparisons = 0

    def prefetch(self, wanted: Iterable[tuple[Table, str]]) -> None:
        """Look up several texts in one query."""
        keys = {(table.key, key_of(text)) for table, text in wanted if table.key not in self._whole}
        keys -= self._found.keys()
        if keys:
            self._found.update(dict.fromkeys(keys))
            self._read(Q(table__in={t for t, _k in keys}, key__in={k for _t, k in keys}))

    def load(self, tables: Iterable[Table]) -> None:
        """Read whole tables, ahead of bulk work."""
        if keys := {table.key for table in tables} - self._whole:
            self._whole |= keys
            self._read(Q(table__in=keys))

    def _read(self, which: Q) -> None:
        for spelling in Spelling.objects.filter(which).select_related("term").iterator():
            self._found[spelling.table, spelling.key] = spelling.term

    def find(self, table: Table, text: str) -> Term | None:
        if table.key not in self._whole:
            self.prefetch([(table, text)])
        return self._found.get((table.key, key_of(text)))

    def assume(self, term: Term) -> None:
        """Answer from now on as if this unsaved term existed."""
        self._found.update({(term.table, key): term for key in term.spelling_keys()})

    def close_matches(self, table: Table, text: str) -> tuple[str, ...]:
        """Up to three accepted terms that the text may have meant, likeliest first."""
        if table.key not in self._accepted:
            rows = Spelling.objects.filter(table=table.key, term__status=Term.Status.ACCEPTED)
            self._accepted[table.key] = dict(rows.order_by("pk").values_list("key", "term__name"))
        names = self._accepted[table.key]
        self._comparisons += len(names)
        if self._comparisons > _COMPARISONS:
            return ()
        close = _closest(key_of(text), list(names))
        return tuple(dict.fromkeys(names[one] for one in close))[:3]


def type_ahead(table: Table, text: str, limit: int = 20) -> list[Term]:
    """The terms to offer for what has been typed: those that start with it come first."""
    offered = Term.objects.exclude(status=Term.Status.RETIRED)
    # Spellings alone, and a few more than enough: joining them to their terms costs too much.
    most = limit + _SPARE if table.own else None
    starting = (
        starting_with(table, key_of(text)).order_by("key").values_list("term", flat=True)[:most]
    )
    first = offered.in_bulk(list(starting))
    others: dict[int, Term] = {}
    if len(first) < limit and one_line(text):
        others = offered.in_bulk(_holding(table, text, most))

    def place(term: Term) -> tuple[bool, str, int]:
        """The manual's own lists keep its order."""
        return term.pk not in first, key_of(term.name) if table.own else "", term.pk

    return sorted((others | first).values(), key=place)[:limit]


def _holding(table: Table, text: str, most: int | None) -> list[int]:
    """The terms with a spelling that has every word typed."""
    if table.own and _is_long(table):
        pks = islice(word_list(table.key).holding(_words(text)), most)
        spellings = Spelling.objects.filter(pk__in=listing(pks).subquery())
    else:
        spellings = Spelling.objects.filter(holding_words(text), table=table.key)
    return list(spellings.values_list("term", flat=True)[:most])


def _is_long(table: Table) -> bool:
    return Spelling.objects.filter(table=table.key)[_LONG : _LONG + 1].exists()


def guesses(table: Table, text: str) -> tuple[str, ...]:
    """Close matches, in time for a keystroke: in a long table, among those that start alike."""
    spellings = Spelling.objects.filter(table=table.key)
    if _is_long(table):
        for length in (8, 5, 3):
            spellings = starting_with(table, key_of(text)[:length])
            if spellings.exists():
                break
    keys = spellings.values_list("key", flat=True)[:_LONG]
    close = _closest(key_of(text), list(keys))[:_SPARE]
    accepted = Spelling.objects.filter(
        table=table.key, key__in=close, term__status=Term.Status.ACCEPTED
    )
    names = dict(accepted.values_list("key", "term__name"))
    return tuple(dict.fromkeys(names[key] for key in close if key in names))[:3]


def holding_words(text: str) -> Q:
    """For spellings: those that have every word typed, anywhere."""
    return Q(*(Q(key__contains=word) for word in _words(text)))


def _words(text: str) -> list[str]:
    return [key_of(word) for word in one_line(text).split()[:8]]


def starting_with(table: Table, start: str) -> QuerySet[Spelling]:
    """As a range of keys, since LIKE would use no index."""
    return Spelling.objects.filter(table=table.key, key__gte=start, key__lt=f"{start}\U0010ffff")


def _closest(key: str, keys: list[str]) -> list[str]:
    misspelt = process.extract(key, keys, scorer=fuzz.ratio, score_cutoff=78)
    part = process.extract(
        key, keys, scorer=fuzz.token_set_ratio, processor=default_process, score_cutoff=90, limit=50
    )
    return sorted((match[0] for match in misspelt + part), key=lambda one: -fuzz.ratio(key, one))
