"""Which cards go by some codes. The cards are read once, a few columns of each."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.db.models import QuerySet

from classification.models import Entry
from descriptions.files.folders.names import Code, code_of, runs_of, stem_of
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.models import Card, SubdivisionLink
from tables.catalogue import CENTRES
from tables.models import Term

MOST_CANDIDATES = 8  # for one code
_NUMBERS = (el.file_number, el.document_number, el.register_number)
_OTHERS = (el.original_number, el.call_numbers, el.copy_call_number, el.access_path)
_COLUMNS = (
    "pk",
    "parent",
    "format",
    "entry",
    "centre",
    "tree_id",
    *(e.name for e in _NUMBERS + _OTHERS),
)


class Candidate(NamedTuple):
    pk: int
    last: str  # the last run of its code as the card writes it


def cards_going_by(codes: Iterable[Code], among: QuerySet[Card]) -> dict[Code, list[Candidate]]:
    """A code is a card's own, perhaps after some of its centre, fonds and classification."""
    wanted: dict[Code, set[Code]] = defaultdict(set)
    heads = _Heads(among)
    for code in codes:
        for cut in range(len(code)):
            if cut and code[cut - 1] not in heads.runs:
                break
            wanted[code[cut:]].add(code[:cut])
    found: dict[Code, dict[int, Candidate]] = defaultdict(dict)
    for row, text, follows_head in _codes_of(among):
        own = code_of(text)
        for head in wanted.get(own, ()):
            if not head or (follows_head and _is_made_of(head, heads.of(row))):
                same = found[head + own]
                if len(same) < MOST_CANDIDATES:
                    same.setdefault(row.pk, Candidate(row.pk, runs_of(text)[-1]))
    return {code: list(same.values()) for code, same in found.items()}


def _codes_of(among: QuerySet[Card]) -> Iterator[tuple[Any, str, bool]]:
    """Each unit with each text that names it, and whether its fonds may stand before that."""
    units = among.filter(format__gte=Format.COMPOSITE).order_by("depth")
    chains: dict[int, tuple[str, ...]] = {}  # the numbers down to each composite unit
    for row in units.values_list(*_COLUMNS, named=True).iterator():
        file, document, register, original, calls, copy, path = row[6:]
        if row.format == Format.COMPOSITE:
            own, above = file, chains.get(row.parent, ())
            chains[row.pk] = (*above, file) if file else above
        else:
            own, above = document or register, chains.get(row.parent, (file,) if file else ())
        if own:
            for start in range(len(above) + 1):
                yield row, " ".join((*above[start:], own)), not start
        elif file and not row.parent:
            yield row, file, True
        for text in (register, original, copy, *(calls or ())):
            if text:
                yield row, text, True
        if path:
            yield row, stem_of(path.replace("\\", "/").rpartition("/")[2]), False


class _Heads:
    """What stands before the numbers in a reference code, in parts."""

    def __init__(self, among: QuerySet[Card]) -> None:
        entries = Entry.objects.filter(pk__in=among.values("entry"))
        self._entries = {
            pk: tuple(map(code_of, dict.fromkeys(codes)))
            for pk, *codes in entries.values_list("pk", "fonds__code", "code")
        }
        centres = Term.objects.filter(table=CENTRES.key).values_list("pk", "code")
        self._centres = {pk: tuple(map(code_of, code.split("/"))) for pk, code in centres}
        links = SubdivisionLink.objects.filter(card__in=among).order_by("position")
        self._subdivisions: dict[int, tuple[Code, ...]] = {}
        for tree, code in links.values_list("card", "subdivision__code"):
            self._subdivisions[tree] = (*self._subdivisions.get(tree, ()), code_of(code))
        every = (*self._entries.values(), *self._centres.values(), *self._subdivisions.values())
        self.runs = {run for parts in every for part in parts for run in part}

    def of(self, row: Any) -> tuple[Code, ...]:
        above = self._centres.get(row.centre, ()) + self._entries.get(row.entry, ())
        return above + self._subdivisions.get(row.tree_id, ())


def _is_made_of(head: Code, parts: tuple[Code, ...]) -> bool:
    """Of some of the parts, each whole and in their order."""
    return not head or any(
        head[: len(part)] == part and _is_made_of(head[len(part) :], parts[number + 1 :])
        for number, part in enumerate(parts)
        if part
    )
