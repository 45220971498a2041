"""Long lists, a page at a time.

A token holds the question and the last record given. Records go by a key that never changes, so a
token never expires, and changes in the archive make a harvest neither skip nor repeat one.
"""

from typing import NamedTuple

from django.core import signing
from django.db.models import QuerySet

from catalogue.oai.arguments import TOKEN, Arguments, date_range
from catalogue.oai.errors import OaiError
from catalogue.oai.metadata import MetadataFormat, find_format
from catalogue.oai.sets import fonds_code
from descriptions.publishing.models import Record

PAGE = 200


class _Bookmark(NamedTuple):
    question: Arguments
    after: int = 0
    cursor: int = 0
    total: int = 0  # as counted for the first page


class Page(NamedTuple):
    format: MetadataFormat
    records: list[Record]
    token: str | None  # empty on the last of several pages, and None on an only one
    cursor: int
    total: int


def page_of(arguments: Arguments) -> Page:
    at = _bookmark(arguments)
    format, matching = find_format(at.question["metadataPrefix"]), _matching(at.question)
    records = list(matching.filter(pk__gt=at.after).order_by("pk")[: PAGE + 1])
    if not records:
        raise OaiError("noRecordsMatch", "No record matches these dates and this set.")
    if len(records) <= PAGE:
        return Page(format, records, "" if at.cursor else None, at.cursor, at.cursor + len(records))
    total = max(at.total or matching.count(), at.cursor + len(records))
    following = _Bookmark(at.question, records[PAGE - 1].pk, at.cursor + PAGE, total)
    token = _signer().sign_object(following, compress=True)
    return Page(format, records[:PAGE], token, at.cursor, total)


def bad_token() -> OaiError:
    return OaiError("badResumptionToken", "This token was not given here. Start the list again.")


def _signer() -> signing.Signer:
    return signing.Signer(salt="catalogue.oai")


def _bookmark(arguments: Arguments) -> _Bookmark:
    if TOKEN not in arguments:
        return _Bookmark({name: arguments[name] for name in sorted(arguments) if name != "verb"})
    try:
        return _Bookmark(*_signer().unsign_object(arguments[TOKEN]))
    except signing.BadSignature:
        raise bad_token() from None


def _matching(question: Arguments) -> QuerySet[Record]:
    records = Record.objects.all()
    since, until = date_range(question)
    if since:
        records = records.filter(stamped_at__gte=since)
    if until:
        records = records.filter(stamped_at__lte=until)
    if "set" in question:
        code = fonds_code(question["set"])
        return records.filter(fonds_code=code) if code else records.none()
    return records
