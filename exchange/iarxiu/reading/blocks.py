"""The blocks of metadata in a package, whatever their prefixes, spelling or order."""

from dataclasses import dataclass, field
from functools import lru_cache

from exchange.iarxiu import fields as f
from exchange.iarxiu.reading.tree import Node
from exchange.iarxiu.vocabularies import FILE, LONE_DOCUMENT, SIGNATURE, Vocabulary
from tables.folding import fold

_OLDER_NAMES = {"serie_documental": f.series, "identificador_signatura": f.signature_id}


@dataclass(eq=False)
class ReadBlock:
    line: int
    vocabulary: Vocabulary | None  # any document's is LONE_DOCUMENT, which has all their elements
    values: dict[str, str] = field(default_factory=dict)
    others: list[tuple[str, str]] = field(default_factory=list)  # the names and texts of the rest

    @property
    def describes(self) -> bool:
        return self.vocabulary in (FILE, LONE_DOCUMENT)


def read_block(root: Node) -> ReadBlock:
    block = ReadBlock(root.line, _vocabulary_of(root))
    known = _names(block.vocabulary) if block.vocabulary else {}
    for node in root.children or [root]:
        name = known.get(fold(node.name))
        if not name or node.children:
            prefix = "" if block.vocabulary or node is root else f"{root.name}: "
            block.others += [(prefix + name, text) for name, text in _texts(node)]
        elif name in block.values:
            texts = (block.values[name].strip(), node.text.strip())
            block.values[name] = "; ".join(dict.fromkeys(filter(None, texts)))
        else:
            block.values[name] = node.text
    return block


def _vocabulary_of(root: Node) -> Vocabulary | None:
    name = fold(root.name)
    if name.startswith(SIGNATURE.root):
        return SIGNATURE
    if not any(fold(node.name) in (f.title.name, f.reference.name) for node in root.children):
        return None
    return next((one for one in (FILE, LONE_DOCUMENT) if name.startswith(one.root)), None)


@lru_cache
def _names(vocabulary: Vocabulary) -> dict[str, str]:
    older = {old: now.name for old, now in _OLDER_NAMES.items() if now in vocabulary.fields}
    return older | {fold(name): name for name in vocabulary.named}


def _texts(top: Node) -> list[tuple[str, str]]:
    return [
        (name, text.strip())
        for node in top.all()
        for name, text in (
            (node.name, node.text),
            *((f"{node.name} {key}", text) for key, text in node.attributes.items()),
        )
        if text.strip()
    ]
