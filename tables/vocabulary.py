"""Finding terms by what people type."""

from collections.abc import Iterable

from django.db.models import Case, Exists, OuterRef, Q, When
from rapidfuzz import fuzz, process
from rapidfuzz.utils import default_process

from tables.catalogue import Table
from tables.folding import key_of, one_line
from tables.models import Spelling, Term

# Close matches compare a value with a whole table, so one operation gets a bounded number.
_COMPARISONS = 2_000_000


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
        key, keys = key_of(text), list(names)
        misspelt = process.extract(key, keys, scorer=fuzz.ratio, score_cutoff=78)
        part = process.extract(
            key,
            keys,
            scorer=fuzz.token_set_ratio,
            processor=default_process,
            score_cutoff=90,
            limit=50,
        )
        close = sorted((m[0] for m in misspelt + part), key=lambda one: -fuzz.ratio(key, one))
        return tuple(dict.fromkeys(names[one] for one in close))[:3]


def type_ahead(table: Table, text: str, limit: int = 20) -> list[Term]:
    """The terms to offer for what has been typed: those that start with it come first."""
    spellings = Spelling.objects.filter(term=OuterRef("pk"))
    terms = Term.objects.filter(table=table.key).exclude(status=Term.Status.RETIRED)
    order = "name" if table.own else "pk"
    if not one_line(text):
        return list(terms.order_by(order)[:limit])
    words = Q(*(Q(key__contains=key_of(word)) for word in one_line(text).split()[:8]))
    starts = Exists(spellings.filter(key__startswith=key_of(text)))
    matching = terms.filter(Exists(spellings.filter(words)))
    return list(matching.order_by(Case(When(starts, then=0), default=1), order)[:limit])
