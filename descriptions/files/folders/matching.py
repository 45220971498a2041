"""The card that each file of a folder belongs to. Where two could be meant, neither is chosen."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from classification.positions import natural
from descriptions.description import Description
from descriptions.files.folders import names
from descriptions.files.folders.codes import Candidate, cards_going_by
from descriptions.files.folders.names import Code, Reading
from descriptions.files.listing import files_of
from descriptions.files.originals import check_size, plain_name
from descriptions.models import Card
from descriptions.surroundings import describe_each
from history.database import batches

MOST_FILES = 20_000
LONGEST_PATH = 1_000


class Outcome(models.TextChoices):
    MATCHED = "matched", _("Ready to attach")
    AMBIGUOUS = "ambiguous", _("More than one card fits")
    UNMATCHED = "unmatched", _("No card fits")
    REFUSED = "refused", _("Cannot be attached")


@dataclass
class Match:
    path: str  # with `/` between its folders
    size: int
    cards: list[Description] = field(default_factory=list)  # all that fit
    is_part: bool = False  # it matched without a page number or the like
    refusal: str = ""
    seems_attached: bool = False  # its card has a file of this name and size

    @property
    def outcome(self) -> Outcome:
        if self.refusal:
            return Outcome.REFUSED
        return (Outcome.UNMATCHED, Outcome.MATCHED, Outcome.AMBIGUOUS)[min(len(self.cards), 2)]

    def as_json(self) -> dict[str, Any]:
        cards = [
            {"id": str(one.card.uuid), "reference_code": one.reference_code} for one in self.cards
        ]
        return {"path": self.path, "outcome": self.outcome, "cards": cards, "refusal": self.refusal}


def too_many() -> ValidationError:
    message = gettext("A folder may have %(most)d files at most. Attach its subfolders one by one.")
    return ValidationError(message, code="too-many-files", params={"most": MOST_FILES})


def match_files(sizes: Mapping[str, int], among: models.QuerySet[Card], by: User) -> list[Match]:
    """Given each path with its size. It reads no file, and answers in the order of the pages."""
    if len(sizes) > MOST_FILES:
        raise too_many()
    paths = sorted((p for p in sizes if not names.is_left_by_a_system(p)), key=_in_order)
    found = _by_id(paths, among)
    found |= _by_code([path for path in paths if not names.id_in(path)], among)
    pks = {pk for own, _is_part in found.values() for pk in own}
    cards = {one.card.pk: one for one in describe_each(pks)}
    held = {(pk, one.name, one.original.size) for pk, own in files_of(pks).items() for one in own}
    matches = []
    for path in paths:
        own, is_part = found.get(path, ([], False))
        match = Match(path, sizes[path], [cards[pk] for pk in own if pk in cards], is_part)
        match.refusal = _refusal(match, by)
        match.seems_attached = len(own) == 1 and (own[0], plain_name(path), match.size) in held
        matches.append(match)
    return matches


def _in_order(path: str) -> list[str]:
    *folders, name = path.split("/")
    return [*map(natural, folders), natural(names.stem_of(name)), name]


def _by_id(paths: list[str], among: models.QuerySet[Card]) -> dict[str, tuple[list[int], bool]]:
    ids = {path: uuid for path in paths if (uuid := names.id_in(path))}
    pks = {
        uuid: pk
        for batch in batches(set(ids.values()))
        for uuid, pk in among.filter(uuid__in=batch).values_list("uuid", "pk")
    }
    return {path: ([pks[uuid]], False) for path, uuid in ids.items() if uuid in pks}


def _by_code(paths: list[str], among: models.QuerySet[Card]) -> dict[str, tuple[list[int], bool]]:
    ways = {path: list(names.readings_of(path[-LONGEST_PATH:])) for path in paths}
    codes = {reading.code for own in ways.values() for way in own for reading in way}
    known = cards_going_by(codes, among) if codes else {}
    fitting: dict[str, list[Reading]] = {}
    for path, own in ways.items():
        fits = ([reading for reading in way if reading.code in known] for way in own)
        if readings := next(filter(None, fits), None):
            fitting[path] = readings
    paged = {best.code for best, *_rest in fitting.values() if best.before_a_number}
    return {
        path: (_meant(readings, known, paged), not readings[0].is_whole)
        for path, readings in fitting.items()
    }


def _meant(
    readings: list[Reading], known: dict[Code, list[Candidate]], paged: set[Code]
) -> list[int]:
    """97-715_2 is document 2 of that file, unless something says that it may be its page 2.

    That is so when the number has zeros that the card's lacks, or its neighbours are pages.
    """
    best, *shorter = readings
    meant = list(known[best.code])
    if shorter and shorter[0].before_a_number and len(shorter[0].code) == len(best.code) - 1:
        padded = best.last.startswith("0") and all(one.last != best.last for one in meant)
        if padded or shorter[0].code in paged:
            meant += known[shorter[0].code]
    return list(dict.fromkeys(one.pk for one in meant))


def _refusal(match: Match, by: User) -> str:
    try:
        check_size(match.path, match.size)
    except ValidationError as refusal:
        return " ".join(refusal.messages)
    if match.cards and not any(by.can_write_in(one.card.centre_id) for one in match.cards):
        return gettext("It belongs to another centre.")
    return ""
