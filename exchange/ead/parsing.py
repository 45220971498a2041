"""Parse a finding aid, holding only the components that are open. Nothing is ever fetched."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from html.entities import html5
from xml.parsers import expat

from django.utils.translation import gettext as _

from exchange import limits
from exchange.ead.component import Component
from exchange.ead.nodes import Node
from exchange.ead.own import mark_of
from exchange.limits import UnreadableFile

COMPONENT_TAGS = frozenset({"archdesc", "c", *(f"c{depth:02}" for depth in range(1, 13))})
_WEIGHT_OF_A_TAG = 50


@dataclass(slots=True)
class Parsed:
    """A component with its place in the tree, and the XML that is still to be read into it."""

    component: Component
    node: Node
    ead: Node | None = None
    size: int = 0
    own: bool = False  # the finding aid is one that AIDA wrote


class Parser:
    def __init__(self) -> None:
        self.unread_entities: set[str] = set()
        self._count = self._size = self._total = 0
        self._nodes = [Node("", {})]
        self._open: list[Parsed] = []
        self._finished: list[Parsed] = []
        self._external: dict[str | None, str] = {}
        self._has_characters = False
        self._expat = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.UseForeignDTD(True)
        parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_ALWAYS)
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = self._declare
        parser.ExternalEntityRefHandler = self._stand_in
        parser.SkippedEntityHandler = self._skip

    def components(self, blocks: Iterable[str]) -> Iterator[Parsed]:
        """Each component as it closes, so children come before their parent."""
        untagged = 0
        try:
            for block in blocks:
                untagged = 0 if "<" in block else untagged + len(block)
                if untagged > limits.LINE_CHARACTERS:
                    raise limits.too_long()
                self._expat.Parse(block, False)
                yield from self._finished
                self._finished.clear()
            self._expat.Parse("", True)
        except expat.ExpatError as error:
            raise UnreadableFile(
                _(
                    "The XML is broken at line %(line)d (%(cause)s). Correct it, or export the "
                    "finding aid again."
                )
                % {"line": error.lineno, "cause": expat.ErrorString(error.code)}
            ) from error
        yield from self._finished

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if attributes:
            self._size += sum(map(len, attributes.values()))
            attributes = {_local(name): value for name, value in attributes.items()}
        node = Node(_local(tag), attributes)
        if len(self._nodes) > limits.NESTING:
            raise limits.too_deep()
        self._grow(_WEIGHT_OF_A_TAG)
        if node.tag in COMPONENT_TAGS and (self._open or node.tag == "archdesc"):
            self._open_component(node)
        else:
            self._nodes[-1].content.append(node)
            if "audience" in attributes and node.internal:
                for ancestor in self._nodes:
                    ancestor.holds_internal = True
        self._nodes.append(node)

    def _open_component(self, node: Node) -> None:
        if self._count >= limits.ROWS:
            raise limits.too_many_rows()
        parent = self._open[-1].component if self._open else None
        if parent:
            parent.has_children = True
        component = Component(
            self._count,
            self._expat.CurrentLineNumber,
            parent.ordinal if parent else None,
            internal=node.internal or any(ancestor.internal for ancestor in self._nodes),
        )
        own = self._open[0].own if parent else bool(mark_of(node))
        ead = None if parent else self._nodes[-1]
        self._open.append(Parsed(component, node, ead, self._size, own))
        self._count += 1

    def _end(self, _tag: str) -> None:
        node = self._nodes.pop()
        if self._open and self._open[-1].node is node:
            parsed = self._open.pop()
            self._size = parsed.size
            self._finished.append(parsed)

    def _text(self, text: str) -> None:
        content = self._nodes[-1].content
        # The white space between a million components must not pile up in their parent.
        if text.isspace() and content and isinstance(content[-1], str) and content[-1].isspace():
            return
        self._grow(len(text))
        content.append(text)

    def _grow(self, size: int) -> None:
        """Entities can make a small file expand, so what is counted is what they expand to."""
        self._size += size
        self._total += size
        if self._size > limits.UNSTREAMED_BYTES:
            raise limits.too_long()
        if self._total > limits.EXPANDED_BYTES:
            raise limits.too_large(limits.EXPANDED_BYTES)

    def _declare(self, name: str, parameter: bool, _value: str | None, *ids: str | None) -> None:
        if not parameter:
            self._external[ids[1]] = name

    def _stand_in(self, context: str | None, _base: str | None, *ids: str | None) -> int:
        """In place of any DTD, the named characters. In place of another file, its name."""
        if context is not None:
            self._skip(self._external.get(ids[0], ""), False)
        else:
            dtd = self._expat.ExternalEntityParserCreate(None)
            dtd.Parse("" if self._has_characters else _named_characters(), True)
            self._has_characters = True
        return 1

    def _skip(self, name: str, is_parameter: bool) -> None:
        if not is_parameter:
            self.unread_entities.add(name)
            self._text(f"&{name};")


@cache
def _named_characters() -> str:
    """HTML's names, which come from the ISO sets that the EAD DTD includes."""
    return "".join(
        '<!ENTITY {} "{}">'.format(name[:-1], "".join(f"&#38;#{ord(each)};" for each in text))
        for name, text in html5.items()
        if name.endswith(";")
    )


def _local(name: str) -> str:
    return name.rpartition(":")[2].lower()
