"""The units that a package describes, each with its files. What it leaves loose is placed too."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from descriptions.files.originals import plain_name
from exchange.iarxiu import fields as f
from exchange.iarxiu.reading.blocks import ReadBlock, read_block
from exchange.iarxiu.reading.container import Container
from exchange.iarxiu.reading.files import ReadFile, read_file
from exchange.iarxiu.reading.spool import Spool, too_much
from exchange.iarxiu.reading.tree import Node, read_tree
from exchange.iarxiu.vocabularies import FILE, SIGNATURE
from exchange.limits import UnreadableFile

_SECTIONS = ("dmdSec", "amdSec", "techMD", "rightsMD", "sourceMD", "digiprovMD")
MOST_FILES = 20_000
_MOST_STEPS = 3_000_000  # in following references, which can multiply one another


@dataclass(eq=False)
class ReadUnit:
    block: ReadBlock
    parent: "ReadUnit | None"
    id: str = ""  # of its div
    labels: list[str] = field(default_factory=list)
    files: list[ReadFile] = field(default_factory=list)
    others: list[tuple[str, str]] = field(default_factory=list)  # from other vocabularies

    @property
    def is_file(self) -> bool:
        return self.block.vocabulary is FILE


def units_of(container: Container, spool: Spool) -> list[ReadUnit]:
    """Parents first. Raises UnreadableFile."""
    root = read_tree(container.mets, spool)
    if root.name == "mets":
        return _Structure(root, container, spool).read()
    if (block := read_block(root)).describes:
        return [ReadUnit(block, None)]
    raise _describes_nothing()


class _Structure:
    def __init__(self, root: Node, container: Container, spool: Spool) -> None:
        self._root, self._container = root, container
        self._blocks = {wrap: list(_blocks_in(wrap, spool)) for wrap in root.all("mdWrap")}
        self._named: dict[str, Node] = {}
        for node in root.all():
            if node.name in (*_SECTIONS, "fileGrp", "file") and node.get("ID"):
                self._named.setdefault(node.get("ID"), node)
        self._units: dict[ReadBlock, ReadUnit] = {}
        self._files: dict[Node, ReadFile] = {}
        self._placed: set[ReadBlock] = set()
        self._steps = self._pointers = 0

    def read(self) -> list[ReadUnit]:
        maps = [node for node in self._root.children if node.name == "structMap"]
        for node in maps:
            self._describe(node, None)
        blocks = [block for held in self._blocks.values() for block in held]
        loose = [block for block in blocks if block.describes and block not in self._units]
        for block in sorted(loose, key=lambda block: block.vocabulary is not FILE):
            self._add_unit(block, None if block.vocabulary is FILE else self._first)
        if not (first := self._first):
            raise _describes_nothing()
        for node in maps:
            self._furnish(node, first)
        for section in self._root.all("fileSec"):
            for node in section.all("file"):
                if node not in self._files:
                    self._add_file(node, "", first)
        self._place([block for block in blocks if not block.describes], first, None)
        self._link_signatures()
        return list(self._units.values())

    @property
    def _first(self) -> ReadUnit | None:
        return next(iter(self._units.values()), None)

    def _cited(self, node: Node) -> list[ReadBlock]:
        ids = f"{node.get('DMDID')} {node.get('ADMID')}".split()
        return [block for wrap in self._follow(ids, "mdWrap") for block in self._blocks[wrap]]

    def _follow(self, ids: list[str], name: str) -> list[Node]:
        """The nodes so called within those that the ids name."""
        found = []
        for id in filter(self._named.__contains__, dict.fromkeys(ids)):
            within = list(self._named[id].all())
            self._steps += len(within)
            if self._steps > _MOST_STEPS:
                raise too_much()
            found += [node for node in within if node.name == name]
        return found

    def _unit_block(self, div: Node) -> ReadBlock | None:
        return next((block for block in self._cited(div) if block.describes), None)

    def _describe(self, div: Node, above: ReadUnit | None) -> None:
        if block := self._unit_block(div):
            above = self._units.get(block) or self._add_unit(block, above, div.get("ID"))
        for inner in div.children:
            self._describe(inner, above)

    def _add_unit(self, block: ReadBlock, above: ReadUnit | None, id: str = "") -> ReadUnit:
        holder = above if not above or above.is_file else above.parent
        self._units[block] = ReadUnit(block, holder, id)
        return self._units[block]

    def _furnish(self, div: Node, unit: ReadUnit) -> None:
        block, label = self._unit_block(div), div.get("LABEL")
        unit = self._units[block] if block else unit
        pointers = (one for part in div.children if part.name == "fptr" for one in part.all())
        targets = [one.get("FILEID") for one in pointers if one.get("FILEID")]
        nodes = self._follow(targets, "file")
        names_it = not block and len(nodes) <= 1
        files = [self._add_file(node, label if names_it else "", unit) for node in nodes]
        others = [one for one in self._cited(div) if not one.describes]
        if targets and not nodes:
            files = [ReadFile("", plain_name(label or targets[0]))]
            files[0].note(
                "missing-file", _("The package points to “%(name)s” and lists no such file.")
            )
            unit.files += files
        elif names_it and not files and any(one.vocabulary is SIGNATURE for one in others):
            files = [ReadFile("", label and plain_name(label))]
            unit.files += files
        if label and not any(file.name == label for file in files):
            unit.labels.append(label)
        self._place(others, unit, files[-1] if files else None)
        for inner in div.children:
            if inner.name == "div":
                self._furnish(inner, unit)

    def _add_file(self, node: Node, label: str, unit: ReadUnit) -> ReadFile:
        self._pointers += 1
        if self._pointers > MOST_FILES:
            raise too_much()
        if node not in self._files:
            self._files[node] = read_file(node, label, self._container)
            self._place([b for b in self._cited(node) if not b.describes], unit, self._files[node])
        if self._files[node] not in unit.files:
            unit.files.append(self._files[node])
        return self._files[node]

    def _place(self, blocks: list[ReadBlock], unit: ReadUnit, file: ReadFile | None) -> None:
        for block in blocks:
            if block in self._placed:
                continue
            self._placed.add(block)
            unit.others += block.others
            if block.vocabulary is SIGNATURE:
                if file is None:
                    file = ReadFile("", "")
                    unit.files.append(file)
                file.signatures.append(block)

    def _link_signatures(self) -> None:
        for unit in self._units.values():
            documents = [file for file in unit.files if not file.signatures]
            for file in unit.files:
                for block in file.signatures:
                    cited = block.values.get(f.signed_file.name, "").strip()
                    file.signs = file.signs or self._signed(file, cited, documents)

    def _signed(self, file: ReadFile, cited: str, documents: list[ReadFile]) -> ReadFile | None:
        if cited in self._named:
            named = map(self._files.get, self._follow([cited], "file"))
            return next((one for one in named if one and one is not file), None)
        if not cited or len(documents) != 1:
            return None
        if documents[0].id != cited:
            message = _(
                "“%(name)s” says that it signs a file which the package does not list. "
                "It is linked to the only other file of its document."
            )
            file.note("signed-file", message)
            documents[0].id = cited  # so that the block, written again as it came, is right
        return documents[0]


def _blocks_in(wrap: Node, spool: Spool) -> Iterator[ReadBlock]:
    for holder in wrap.children:
        yield from map(read_block, holder.children)
        if holder.embedded:
            yield read_block(read_tree(holder.embedded, spool))


def _describes_nothing() -> UnreadableFile:
    return UnreadableFile(
        _("It has none of iArxiu's vocabularies. AIDA reads only the METS of iArxiu's packages.")
    )
