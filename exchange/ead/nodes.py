"""The XML of one component, without namespaces and without the components below it."""

from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass(slots=True, eq=False)
class Node:
    tag: str
    attributes: dict[str, str]
    content: list["Node | str"] = field(default_factory=list)
    holds_internal: bool = False

    @property
    def internal(self) -> bool:
        return self.get("audience").lower() == "internal"

    def get(self, *names: str) -> str:
        """The first of these attributes that has a value."""
        for name in names:
            if value := self.attributes.get(name, "").strip():
                return value
        return ""

    def children(self, *tags: str) -> list["Node"]:
        return [
            each
            for each in self.content
            if isinstance(each, Node) and (not tags or each.tag in tags)
        ]

    def descendants(self, *tags: str) -> Iterator["Node"]:
        """The outermost nodes below this one that have one of the tags."""
        for child in self.children():
            if child.tag in tags:
                yield child
            else:
                yield from child.descendants(*tags)

    def without(self, *nodes: "Node") -> "Node":
        """A copy with a space in place of some of its children."""
        content = [" " if each in nodes else each for each in self.content]
        return Node(self.tag, self.attributes, content)

    def remove_internal(self) -> list["Node"]:
        """Take out, and return, whatever is marked internal below this node."""
        removed: list[Node] = []
        if self.holds_internal:
            for index, child in enumerate(self.content):
                if isinstance(child, Node) and child.internal:
                    removed.append(child)
                    self.content[index] = " "
                elif isinstance(child, Node):
                    removed += child.remove_internal()
        return removed
