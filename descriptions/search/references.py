"""Finding a card by its reference code, or by the end of one.

The index has a card's codes and numbers as words. They leave few cards, which are then read.
"""

from descriptions.search import dialect
from descriptions.search.matches import Matches
from descriptions.search.tokens import MARK, Zone
from descriptions.search.words import words
from descriptions.surroundings import describe_each
from history.queries import Sql
from tables.catalogue import CENTRES
from tables.folding import fold
from tables.models import Term

_MOST_READ = 300
_DEPTH = "(SELECT depth FROM descriptions_card AS card WHERE card.id = hit.rowid)"


def with_reference(typed: str) -> tuple[str, Sql] | None:
    """A query of the index and a test for the cards with that code. None if there is none."""
    if not (parts := words(typed)):
        return None
    centres = Term.objects.filter(table=CENTRES.key).values_list("code", flat=True)
    unindexed = set(words(" ".join(centres)))
    around = (
        dialect.any_of(dialect.token(zone + word) for zone in (Zone.TITLE, Zone.CONTEXT))
        for word in parts[:-1]
        if word not in unindexed
    )
    query = dialect.all_of([*around, dialect.token(Zone.TITLE + parts[-1])])
    ends_a_number = Sql(dialect.holds("hit.words"), (f" {Zone.TITLE}{parts[-1]} {MARK}",))
    rows = Matches((query,), (ends_a_number,)).rows(
        "hit.rowid", f"ORDER BY {_DEPTH}, 1 LIMIT {_MOST_READ}"
    )
    ending = _comparable(typed.strip("/.,;:()"))
    pks = [
        str(one.card.pk)
        for one in describe_each(pk for (pk,) in rows)
        if _comparable(one.reference_code).endswith(ending)
    ]
    # With + 0, SQLite does not run the query again for each key.
    return (query, Sql(f"hit.rowid + 0 IN ({', '.join(pks)})")) if pks else None


def _comparable(code: str) -> str:
    """A slash in a number, the hyphen that stands for it and the space in J100 E40 are all one."""
    return "/" + fold(code).replace("-", "/").replace(" ", "/")
