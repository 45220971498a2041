"""The whole finding aid, written as the walk goes. What was asked for is its `archdesc`."""

from collections.abc import Iterator, Mapping
from typing import BinaryIO

from exchange.exporting import walk
from exchange.exporting.authorship import Authorship, authorships
from exchange.exporting.ead.components import Describer
from exchange.exporting.ead.dialects import Dialect
from exchange.exporting.ead.header import header
from exchange.exporting.scope import Scope
from exchange.exporting.walk import Stop

_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance"


def write_ead(dialect: Dialect, scope: Scope, file: BinaryIO) -> int:
    document = _Document(dialect, scope)
    file.write(document.opening().encode())
    for batch in walk.walk(scope, relations=False):
        pks = [one.card.pk for one in walk.cards_of(batch)]
        signed = {} if scope.public else authorships(pks)
        file.write("".join([p for stop in batch for p in document.add(stop, signed)]).encode())
    file.write(document.closing().encode())
    return document.cards


class _Document:
    def __init__(self, dialect: Dialect, scope: Scope) -> None:
        self._dialect, self._scope = dialect, scope
        self._describer = Describer(dialect, public=scope.public)
        self._path = walk.path(scope)
        self._top_depth = self._path[-1].depth
        self._centres: list[int] = []  # of the components that are open, the outermost first
        self._has_components = False
        self.cards = 0

    def opening(self) -> str:
        dialect, (code, title) = self._dialect, self._naming()
        audience = ' audience="external"' * self._scope.public
        return (
            '<?xml version="1.0" encoding="UTF-8"?>\n'
            f'<ead xmlns="{dialect.namespace}" xmlns:xsi="{_INSTANCE}"'
            f' xsi:schemaLocation="{dialect.namespace} {dialect.schema}"'
            f' relatedencoding="AIDA"{audience}>\n'
            f"{header(dialect, code, title, list(walk.holdings(self._scope)))}"
        )

    def _naming(self) -> tuple[str, str]:
        _depth, entry, cards = self._path[-1]
        if cards:
            return cards[0].reference_code, cards[0].label
        assert entry
        return "/".join(dict.fromkeys([(entry.fonds or entry).code, entry.code])), entry.name

    def add(self, stop: Stop, signed: Mapping[int, Authorship]) -> Iterator[str]:
        describer, centres = self._describer, self._centres
        depth, first = stop.depth - self._top_depth, stop.cards[0] if stop.cards else None
        yield "</c>\n" * (len(centres) - depth)
        del centres[depth:]
        yield self._component() if depth else "<archdesc"
        context = "" if depth else self._context(stop)
        around = centres[-1] if centres else 0
        signature = signed.get(first.card.pk) if first else None
        if stop.entry:
            yield describer.entry(stop.entry, first, signature)
        elif first:
            yield describer.unit(first, signature, top=not depth, centre=around)
        yield context
        centres.append(first.card.centre_id if first else around)
        for one in stop.cards[1:]:
            yield f"{self._component()}{describer.further_card(one, signed.get(one.card.pk))}</c>\n"
        self.cards += len(stop.cards)

    def _component(self) -> str:
        if self._has_components:
            return "<c"
        self._has_components = True
        return "<dsc>\n<c"

    def _context(self, top: Stop) -> str:
        entries = [stop.entry for stop in self._path[:-1] if stop.entry]
        return self._describer.context(entries, None if top.entry else top.cards[0].parent)

    def closing(self) -> str:
        components = "</c>\n" * (len(self._centres) - 1) + "</dsc>\n" * self._has_components
        return f"{components}</archdesc>\n</ead>\n"
