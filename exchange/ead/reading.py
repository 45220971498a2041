"""Read a finding aid in EAD 2002 or EAD3."""

import pickle
from array import array
from collections.abc import Iterator
from pathlib import Path
from tempfile import SpooledTemporaryFile

from django.utils.translation import gettext as _

from exchange import limits
from exchange.ead.component import Component
from exchange.ead.describing import describe
from exchange.ead.own import take_marked
from exchange.ead.parsing import Parsed, Parser
from exchange.ead.source import blocks, encoding_of
from exchange.limits import UnreadableFile

_HELD_IN_MEMORY = 16 * limits.MEGABYTE
_ENTITIES_NAMED = 10


def read_ead(path: Path | str) -> Iterator[Component]:
    """The top level and every component, parents first. UnreadableFile comes before any of them.

    A description may go on after its components, so none is complete until its children are.
    They wait in a temporary file of our own, and memory does not grow with their number.
    """
    path = Path(path)
    limits.check_file(path)
    encoding, parser = encoding_of(path), Parser()
    offsets = array("Q")
    with SpooledTemporaryFile(_HELD_IN_MEMORY) as waiting:
        for parsed in parser.components(blocks(path, encoding)):
            component = _described(parsed)
            offsets.extend([0] * (component.ordinal + 1 - len(offsets)))
            offsets[component.ordinal] = waiting.tell()
            waiting.write(pickle.dumps(component))
        if not offsets:
            raise UnreadableFile(
                _("The XML file has no archival description (archdesc). Export it again as EAD.")
            )
        for offset in offsets:
            waiting.seek(offset)
            component = pickle.load(waiting)
            if not component.ordinal:
                component.notes = [*encoding.notes, *_entity_notes(parser.unread_entities)]
            yield component


def _described(parsed: Parsed) -> Component:
    marked = take_marked(parsed.node, parsed.ead) if parsed.own else None
    if marked is None:
        return describe(parsed.component, parsed.node, parsed.ead)
    component = describe(parsed.component, parsed.node, None)
    component.marked = marked
    if marked.code:
        component.code, component.title = marked.code, marked.name
        component.level = marked.level or component.level
    return component


def _entity_notes(names: set[str]) -> list[str]:
    note = _(
        "The file refers to text that is kept elsewhere and was not read: %(names)s. "
        "If you need it, export the finding aid as a single file."
    )
    listed = ", ".join(f"&{name};" for name in sorted(names)[:_ENTITIES_NAMED])
    return [note % {"names": listed}] if names else []
