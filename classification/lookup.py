"""Finding fonds, entries and subdivisions by what people type."""

from collections.abc import Iterable, Sequence

from django.db.models import Q

from classification.models import Entry, Subdivision
from tables.folding import fold, key_of, one_line


def find_fonds(code: str) -> Entry | None:
    fonds: Entry | None = Entry.objects.filter(parent=None, key=key_of(code)).first()
    return fonds


def readings(code: str) -> list[tuple[str, list[str]]]:
    """The ways to cut a classification code into an entry's key and subdivisions, longest first."""
    words = one_line(code).split(" ")
    cuts = range(len(words), max(len(words) - 6, 0), -1)
    return [(key_of(" ".join(words[:cut])), words[cut:]) for cut in cuts]


def subdivisions_for(entry: Entry) -> list[Subdivision]:
    """Those that a card of this entry may use, the most specific first."""
    scope = Q(entry__fonds=entry.fonds_id, entry__lft__lte=entry.lft, entry__rght__gte=entry.rght)
    return list(Subdivision.objects.filter(scope).order_by("-entry__depth", "code"))


def pick(codes: Sequence[str], offered: Iterable[Subdivision]) -> list[Subdivision] | None:
    """The subdivisions with these codes, or None if one is not on offer."""
    by_key: dict[str, Subdivision] = {}
    for subdivision in offered:
        by_key.setdefault(key_of(subdivision.code), subdivision)
    keys = [key_of(code) for code in codes]
    return [by_key[key] for key in keys] if by_key.keys() >= set(keys) else None


def find_entry(fonds_id: int, code: str) -> tuple[Entry, list[Subdivision]] | None:
    """The entry and subdivisions that a code such as `J100 E40` names."""
    cuts = readings(code)
    chart = Entry.objects.filter(fonds=fonds_id, parent__isnull=False)
    entries = {entry.key: entry for entry in chart.filter(key__in=[key for key, _more in cuts])}
    for key, more in cuts:
        if entry := entries.get(key):
            picked = pick(more, subdivisions_for(entry)) if more else []
            if picked is not None:
                return entry, picked
    return None


def type_ahead(text: str, fonds_id: int | None = None, limit: int = 20) -> list[Entry]:
    """Entries whose code or name holds every word typed, those whose code starts so first."""
    entries = Entry.objects.all() if fonds_id is None else Entry.objects.filter(fonds=fonds_id)
    words, start = fold(one_line(text)).split(), key_of(text)
    found = [
        (not key.startswith(start), order, pk)
        for order, (pk, key, name) in enumerate(entries.values_list("pk", "key", "name"))
        if all(word in f"{key} {fold(name)}" for word in words)
    ]
    pks = [pk for *_rank, pk in sorted(found)[:limit]]
    by_pk = Entry.objects.select_related("fonds").in_bulk(pks)
    return [by_pk[pk] for pk in pks]
