"""Which stored card each row stands for.

A permanent id or the user's key columns decide outright. Otherwise a row is compared with those
imported into its fonds before, and sharing only a number or only a title is never enough.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _
from rapidfuzz import fuzz

from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.rows import read_by_pk
from descriptions.validation.findings import Finding
from exchange import targets
from exchange.importing.drafts import Draft, Notice
from exchange.importing.matches.checksums import slot, unpacked
from exchange.importing.matches.fingerprints import fingerprint, natural_key
from exchange.importing.models import ImportedRow
from exchange.importing.places.fonds import uuid_in
from history.models import ChangeSet
from tables.folding import key_of

_TITLE = slot(el.title.code)
_DATES = [slot(target) for target in targets.DATE_TARGETS]
_NUMBERS = {
    slot(target)
    for target in (targets.ID, targets.CODE, *(e.code for e in (el.file_number, el.call_numbers)))
} | {slot(element.code) for element in (el.document_number, el.register_number)}


@dataclass(slots=True, eq=False)
class Earlier:
    """A row imported before, whose card still exists."""

    card_id: int
    inventory: int
    key: int
    digest: int
    fingerprint: bytes
    changeset_id: int


def earlier_rows(fonds_id: int) -> dict[int, Earlier]:
    """By card. A row whose import was undone counts only for a card that has no other."""
    rows = ImportedRow.objects.filter(fonds_id=fonds_id).order_by("pk")
    rows = rows.filter(Exists(Card.objects.filter(pk=OuterRef("card_id"))))
    undone = _undone_change_sets()
    latest: dict[int, Earlier] = {}
    columns = ("card_id", "inventory", "key", "digest", "fingerprint", "changeset_id")
    for values in rows.values_list(*columns).iterator():
        row = Earlier(*values)
        row.fingerprint = bytes(row.fingerprint)
        if row.changeset_id not in undone or row.card_id not in latest:
            latest[row.card_id] = row
    return latest


def _undone_change_sets() -> set[int]:
    undone: set[int] = set()
    undoings = ChangeSet.objects.filter(undoes__isnull=False).order_by("-pk")
    for pk, original in undoings.values_list("pk", "undoes"):
        if original and pk not in undone:
            undone.add(original)
    return undone


def take_fingerprints(drafts: Sequence[Draft]) -> None:
    for draft in drafts:
        draft.key = natural_key(draft)
        draft.fingerprint = fingerprint(draft)


class Matcher:
    """For the rows of one fonds."""

    def __init__(self, drafts: Sequence[Draft], earlier: dict[int, Earlier], name: str) -> None:
        self._drafts, self._free = drafts, dict(earlier)
        self._matched: dict[Draft, Earlier] = {}
        imports = {row.changeset_id: row.inventory for row in earlier.values()}
        same_name = ChangeSet.objects.filter(pk__in=imports, label=name)
        self._same_name = {imports[pk] for pk in same_name.values_list("pk", flat=True)}
        self._sizes = Counter(row.inventory for row in earlier.values())

    def match(self, notices: list[Notice]) -> None:
        for draft in self._drafts:
            if draft.stored and (row := self._free.pop(draft.stored.pk, None)):
                draft.inventory = row.inventory
                is_the_same_file = row.key == draft.key and not draft.edited
                draft.earlier = row.fingerprint if is_the_same_file else None
        if not self._free:
            return
        same_rows = self._pairs(lambda row: [row.fingerprint], unique=False)
        if len(same_rows) < len(self._drafts):  # the same rows may come with other choices
            rewritten = self._pairs(lambda row: [row.digest] if row.digest else [], unique=False)
            paired = {draft for draft, _row in same_rows}
            same_rows += [pair for pair in rewritten if pair[0] not in paired]
        related = self._related(same_rows)
        known = {draft for draft, _row in same_rows}
        self._take(
            (draft, row)
            for draft, row in same_rows
            if row.inventory in related or (draft.key and _hangs_from(draft, known))
        )
        self._by_key(related, known, notices)
        self._free = {pk: row for pk, row in self._free.items() if row.inventory in related}
        self._take(self._pairs(_all_but_one))
        cards = read_by_pk(row.card_id for row in self._matched.values())
        usual = max(related, key=self._sizes.__getitem__, default=None)
        for draft in self._drafts:
            draft.inventory = draft.inventory or usual
        for draft, row in self._matched.items():
            draft.stored, draft.earlier = cards.get(row.card_id), row.fingerprint
            draft.inventory = row.inventory

    def _related(self, same_rows: list[tuple[Draft, Earlier]]) -> set[int]:
        """The earlier inventories that this file is a version of: it has many of their rows."""
        shared = Counter(row.inventory for _draft, row in same_rows)
        return {
            inventory
            for inventory, count in shared.items()
            if inventory in self._same_name
            or count * 2 >= min(len(self._drafts), self._sizes[inventory])
        }

    def _by_key(self, related: set[int], known: set[Draft], notices: list[Notice]) -> None:
        """An id is believed unless the whole file belies it. A number needs more."""
        everything, versions = self._free, related | self._same_name
        for likely in (versions, set(self._sizes)):
            self._free = {pk: row for pk, row in everything.items() if row.inventory in likely}
            pairs = self._pairs(lambda row: [row.key] if row.key else [])
            self._free = everything
            pks = [row.card_id for _draft, row in pairs if row.inventory not in related]
            titles = {pk: card.first(el.title) for pk, card in read_by_pk(pks).items()}
            alike = {
                draft
                for draft, row in pairs
                if row.inventory in related or self._alike(draft, row, titles.get(row.card_id, ""))
            }
            by_id = [draft for draft, _row in pairs if targets.ID in draft.cells]
            if len(by_id) >= 3 and sum(draft in alike for draft in by_id) * 5 < len(by_id):
                message = _(
                    "These ids were imported before with other contents, so the rows make new "
                    "cards. To update the earlier ones instead, choose the id as a key column."
                )
                notice = Notice(by_id[0].origin.sheet, None, Finding("duplicate", None, message))
                notices += [] if notice in notices else [notice]
                by_id = []
            believed = alike.union(by_id)
            known = known.union(believed, self._matched)
            self._take(
                (draft, row)
                for draft, row in pairs
                if draft in believed and (row.inventory in versions or _hangs_from(draft, known))
            )

    def _alike(self, draft: Draft, row: Earlier, title: str) -> bool:
        now, then = unpacked(draft.fingerprint), unpacked(row.fingerprint)
        if _TITLE in now and now[_TITLE] == then.get(_TITLE):
            return True
        if row.inventory not in self._same_name:
            return False
        dates = [now.get(one) for one in _DATES]
        if any(dates) and dates == [then.get(one) for one in _DATES]:
            return True
        return fuzz.token_set_ratio(key_of(title), key_of(draft.text(el.title.code))) >= 80

    def _pairs(
        self, keys: Callable[[Draft | Earlier], Iterable[Hashable]], *, unique: bool = True
    ) -> list[tuple[Draft, Earlier]]:
        """Unmatched rows and earlier ones that share a key: in order, or if unambiguous."""
        rows: dict[Hashable, list[Earlier]] = defaultdict(list)
        for row in self._free.values():
            for key in keys(row):
                rows[key].append(row)
        drafts: dict[Hashable, list[Draft]] = defaultdict(list)
        for draft in self._drafts if rows else ():
            if draft not in self._matched and not draft.stored and not _decides_itself(draft):
                for key in keys(draft):
                    if key in rows:
                        drafts[key].append(draft)
        if not unique:
            for twins in rows.values():
                twins.sort(key=lambda row: (row.inventory not in self._same_name, row.card_id))
        return [
            pair
            for key, sharing in drafts.items()
            if not unique or len(sharing) == len(rows[key]) == 1
            for pair in zip(sharing, rows[key], strict=False)
        ]

    def _take(self, pairs: Iterable[tuple[Draft, Earlier]]) -> None:
        for draft, row in pairs:
            if draft not in self._matched and row.card_id in self._free:
                self._matched[draft] = self._free.pop(row.card_id)


def _hangs_from(draft: Draft, known: set[Draft]) -> bool:
    """Another inventory's row is the same card only if every row above it is known too."""
    above = draft.parent
    while above and (above in known or above.stored):
        above = above.parent
    return above is None


def _decides_itself(draft: Draft) -> bool:
    return targets.ID in draft.cells and uuid_in(draft, targets.ID) is not None


def _all_but_one(row: Draft | Earlier) -> list[Hashable]:
    """Keys shared by two rows that differ in one cell, unless that cell is a number of theirs."""
    prints = unpacked(row.fingerprint)
    whole = sum(map(hash, prints.items()))
    if len(prints) < 2:
        return []
    less_one = [whole - hash(pair) for pair in prints.items() if pair[0] not in _NUMBERS]
    return [whole, *(less_one if len(prints) > 2 else [])]
