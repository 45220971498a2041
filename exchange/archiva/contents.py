"""What goes in each package of a scope. The check and the writer read the same."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import Q

from descriptions.description import Description
from descriptions.method import Format
from descriptions.publishing.open_files import FreeAccess
from exchange.archiva import fields as f
from exchange.archiva.configuration import current_endpoint
from exchange.archiva.crosswalk import LIMITED, access_of
from exchange.archiva.documents import Document, documents_of, stated_in
from exchange.archiva.metadata import Metadata, Stated, of_file
from exchange.archiva.profile import ARCHIVA
from exchange.exporting.scope import Scope
from exchange.transfers.models import Transfer
from exchange.transfers.units import Unit, units_in
from exchange.values.resolving import Resolver


@dataclass
class Part:
    """A card in a package. A composite unit inside the file is a folder of the index."""

    one: Description
    own: list[Document]
    parts: list["Part"]

    @property
    def is_composite(self) -> bool:
        return self.one.card.format == Format.COMPOSITE

    def flat(self) -> Iterator["Part"]:
        yield self
        for part in self.parts:
            yield from part.flat()

    @property
    def documents(self) -> list[Document]:
        return [document for part in self.flat() for document in part.own]


@dataclass
class Expediente:
    top: Part
    metadata: Metadata
    earlier: Transfer | None  # by which the service has it already

    @property
    def identifier(self) -> str:
        return self.metadata[f.identifier]

    @property
    def is_left_out(self) -> bool:
        return bool(self.earlier) or not self.top.is_composite

    @property
    def size(self) -> int:
        return sum(file.original.size for each in self.top.documents for file in each.files)


def expedientes_in(scope: Scope, *, for_service: bool) -> Iterator[Expediente]:
    """One for each unit, whether or not it can go."""
    resolver, access = Resolver(ARCHIVA), FreeAccess()
    endpoint = current_endpoint() if for_service else ""
    for unit in units_in(scope):
        cards = [each.one for each in unit.flat()]
        stated = dict(zip(cards, map(stated_in, resolver.resolve(cards)), strict=True))
        limited = any(access_of(one, access) == LIMITED for one in cards)
        metadata = of_file(unit.one, stated[unit.one], holds_limited=limited)
        earlier = taken_by(endpoint, unit.one.card.uuid, metadata[f.identifier])
        yield Expediente(_part(unit, stated), metadata, earlier)


def taken_by(endpoint: str, card_uuid: object, identifier: str) -> Transfer | None:
    """By card too, since a corrected year or body changes the identifier."""
    if not endpoint:
        return None
    return Transfer.objects.filter(
        Q(card_uuid=card_uuid) | Q(identifier=identifier),
        endpoint=endpoint,
        state__in=(Transfer.State.QUEUED, Transfer.State.ACCEPTED),
    ).first()


def _part(unit: Unit, stated: dict[Description, Stated]) -> Part:
    own = documents_of(unit.one, stated[unit.one], unit.files)
    return Part(unit.one, own, [_part(part, stated) for part in unit.parts])
