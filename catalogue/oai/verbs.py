"""The six verbs. Each returns the XML inside its own element, or raises OaiError."""

import re
from collections.abc import Callable, Iterator, Sequence
from uuid import UUID

from django.urls import reverse
from django.utils import timezone

from catalogue.gate import PublicRequest
from catalogue.links import absolute
from catalogue.oai.arguments import TOKEN, Arguments, datestamp
from catalogue.oai.errors import OaiError
from catalogue.oai.listing import Page, bad_token, page_of
from catalogue.oai.metadata import FORMATS, MetadataFormat, find_format
from catalogue.oai.sets import public_sets, set_spec
from descriptions.publishing.models import Record
from descriptions.publishing.rules import as_public, public_cards
from descriptions.surroundings import describe
from exchange.exporting.characters import escaped

NO_CONTACT = "nobody@example.invalid"  # the protocol demands an address
_IDENTIFIER = re.compile(r"urn:uuid:([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})")


def base_url(request: PublicRequest) -> str:
    return absolute(request, reverse("oai"))


def _identify(request: PublicRequest, arguments: Arguments) -> str:
    earliest = Record.objects.order_by("stamped_at").values_list("stamped_at", flat=True).first()
    contact = request.catalogue.contact_email
    return _elements(
        repositoryName=request.catalogue.name,
        baseURL=base_url(request),
        protocolVersion="2.0",
        adminEmail=contact if "." in contact.partition("@")[2] else NO_CONTACT,
        earliestDatestamp=datestamp(earliest or timezone.now()),
        deletedRecord="persistent",
        granularity="YYYY-MM-DDThh:mm:ssZ",
    )


def _list_metadata_formats(request: PublicRequest, arguments: Arguments) -> str:
    if "identifier" in arguments:
        _record(arguments["identifier"])
    return "".join(
        "<metadataFormat>\n"
        + _elements(metadataPrefix=one.prefix, schema=one.schema, metadataNamespace=one.namespace)
        + "</metadataFormat>\n"
        for one in FORMATS
    )


def _list_sets(request: PublicRequest, arguments: Arguments) -> str:
    if TOKEN in arguments:  # the list always comes whole
        raise bad_token()
    if not (sets := public_sets()):
        raise OaiError("noSetHierarchy", "There are no sets, since nothing is public.")
    return "".join(f"<set>\n{_elements(setSpec=spec, setName=name)}</set>\n" for spec, name in sets)


def _list_identifiers(request: PublicRequest, arguments: Arguments) -> str:
    page = page_of(arguments)
    return "".join(_header(record, record.deleted) for record in page.records) + _token(page)


def _list_records(request: PublicRequest, arguments: Arguments) -> str:
    page = page_of(arguments)
    return "".join(_records(request, page.records, page.format)) + _token(page)


def _get_record(request: PublicRequest, arguments: Arguments) -> str:
    format = find_format(arguments["metadataPrefix"])
    return "".join(_records(request, [_record(arguments["identifier"])], format))


VERBS: dict[str, Callable[[PublicRequest, Arguments], str]] = {
    "Identify": _identify,
    "ListMetadataFormats": _list_metadata_formats,
    "ListSets": _list_sets,
    "ListIdentifiers": _list_identifiers,
    "ListRecords": _list_records,
    "GetRecord": _get_record,
}


def _record(identifier: str) -> Record:
    """A card that was never public gets the same answer as one that does not exist."""
    match = _IDENTIFIER.fullmatch(identifier)
    if record := match and Record.objects.filter(uuid=UUID(match[1])).first():
        return record
    raise OaiError("idDoesNotExist", "No record has this identifier.")


def _records(
    request: PublicRequest, records: Sequence[Record], format: MetadataFormat
) -> Iterator[str]:
    """The rule of what is public is asked again: a card may have been withdrawn this instant."""
    standing = public_cards().filter(pk__in=[record.pk for record in records if not record.deleted])
    shown = {one.card.pk: one for one in as_public(describe(standing))}
    for record in records:
        one, metadata = shown.get(record.pk), ""
        if one:
            address = absolute(request, reverse("catalogue:card", args=[record.uuid]))
            metadata = f"<metadata>\n{format.write(one, address)}\n</metadata>\n"
        yield f"<record>\n{_header(record, one is None)}{metadata}</record>\n"


def _header(record: Record, deleted: bool) -> str:
    facts = _elements(
        identifier=record.uuid.urn,
        datestamp=datestamp(record.stamped_at),
        setSpec=set_spec(record.fonds_code),
    )
    status = ' status="deleted"' * deleted
    return f"<header{status}>\n{facts}</header>\n"


def _token(page: Page) -> str:
    if page.token is None:
        return ""
    return (
        f'<{TOKEN} completeListSize="{page.total}" cursor="{page.cursor}">{page.token}</{TOKEN}>\n'
    )


def _elements(**texts: str) -> str:
    return "".join(f"<{tag}>{escaped(text)}</{tag}>\n" for tag, text in texts.items())
