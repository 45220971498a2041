"""Signatures inside a PDF. Each is CMS, in the gap between the two byte ranges that it signs."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime, timedelta, timezone
from itertools import islice
from typing import IO

from descriptions.files.signatures.cms import read_cms
from descriptions.files.signatures.facts import MOST_SIGNATURES, Kind, Signature

_RANGES = re.compile(rb"/ByteRange\s{0,9}\[\s{0,40}0\s{1,40}(\d{1,10})\s{1,40}(\d{1,10})\s")
_MOMENT = re.compile(rb"/M\s{0,9}\(D:(\d{14})(?:([+-])(\d\d)'?(\d\d)?)?")
_CHUNK, _OVERLAP = 1024**2, 200
_LARGEST_GAP = 4 * 1024**2
_AROUND = 2_000  # bytes on each side of the gap, where the rest of its dictionary is


def read_pdf(file: IO[bytes]) -> list[Signature]:
    found = []
    for start, end in sorted(set(islice(_gaps(file), MOST_SIGNATURES))):
        file.seek(max(start - _AROUND, 0))
        before, gap, after = (
            file.read(min(start, _AROUND)),
            file.read(end - start),
            file.read(_AROUND),
        )
        dictionary = before.rpartition(b" obj")[2] + after.partition(b"endobj")[0]
        if b"ETSI.RFC3161" in dictionary:  # a time stamp, which nobody signs
            continue
        try:
            data = bytes.fromhex(gap.strip(b"<>").decode("ascii"))
        except ValueError:
            continue
        for one in read_cms(data):
            moment = one.signed_at or _moment(dictionary)
            found.append(
                replace(one, kind=Kind.PDF, format="PAdES", signed_at=moment, holds="", digests=())
            )
    return found[:MOST_SIGNATURES]


def _gaps(file: IO[bytes]) -> Iterator[tuple[int, int]]:
    file.seek(0)
    text = b""
    while chunk := file.read(_CHUNK):
        text = text[-_OVERLAP:] + chunk
        for start, end in _RANGES.findall(text):
            if 0 < int(end) - int(start) <= _LARGEST_GAP:
                yield int(start), int(end)


def _moment(dictionary: bytes) -> datetime | None:
    if not (found := _MOMENT.search(dictionary)):
        return None
    digits, sign, hours, minutes = found.groups(b"0")
    offset = timedelta(hours=int(hours), minutes=int(minutes))
    try:
        zone = timezone(-offset if sign == b"-" else offset) if offset else UTC
        return datetime.strptime(digits.decode(), "%Y%m%d%H%M%S").replace(tzinfo=zone)
    except ValueError:
        return None
