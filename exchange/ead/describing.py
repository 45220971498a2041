"""Fill a component from its XML, keeping what is internal apart from what is not."""

import re
from collections.abc import Iterable, Iterator

from exchange.ead.component import Component, Field
from exchange.ead.crosswalk import ELEMENTS, containers, fields_of, label_of
from exchange.ead.dating import DATE_TAGS, read_dating
from exchange.ead.nodes import Node
from exchange.ead.text import line_of, text_of

# Wrappers whose children are read as if they stood in the component itself.
_GROUPS = ("did", "descgrp", "controlaccess", "physdescset", "add", "admininfo")
_HEADERS = ("eadheader", "control", "frontmatter")
_HEADER_FACTS = {
    "eadid": "eadid",
    "recordid": "eadid",
    "titleproper": "titleproper",
    "publisher": "publisher",
}
_FORMER_CODE = re.compile(r"ancien|former|previous|old|anti[cg]|anterior|obsolete", re.IGNORECASE)
_OTHER_CODE = re.compile(r"ur[iln]\b|\bark\b|handle|\bdoi\b|barcode|uuid|altern", re.IGNORECASE)


def describe(component: Component, node: Node, ead: Node | None) -> Component:
    component.id = node.get("id")
    level = node.get("level")
    component.level = (level in ("", "otherlevel") and node.get("otherlevel")) or level
    public: list[Node] = []
    fields: list[Field] = []
    for item, internal in _items(node, internal=False):
        if internal:
            fields += (field._replace(internal=True) for field in fields_of(item))
            continue
        removed = item.remove_internal()
        element = ELEMENTS.get(item.tag)
        fields += (Field(element, label_of(item), [text_of(each)], True) for each in removed)
        public.append(item)
    fields = [*_identify(component, public), *fields, *(_header(ead) if ead else ())]
    component.fields = list(_gathered(fields))
    return component


def _items(node: Node, *, internal: bool) -> Iterator[tuple[Node, bool]]:
    """The parts of a description, and whether each is internal."""
    loose = [each for each in node.content if isinstance(each, str)]
    if "".join(loose).strip():
        yield Node("text", {}, [" ".join(loose)]), internal
    for child in node.children():
        if child.tag in _GROUPS:
            yield from _items(child, internal=internal or child.internal)
        elif child.tag != "head" or node.tag not in _GROUPS:
            yield child, internal or child.internal


def _identify(component: Component, items: list[Node]) -> Iterator[Field]:
    """Take the title, the code and the dates, and yield the rest."""
    dates: list[Node] = []
    boxes, codes = [], []
    for item in items:
        if item.tag == "unittitle" and not component.title:
            component.title = line_of(item)
            dates += item.descendants("unitdate")
        elif item.tag == "unitid":
            codes.append(item)
        elif item.tag in DATE_TAGS:
            dates.append(item)
        elif item.tag == "container":
            boxes.append(item)
        else:
            yield from fields_of(item)
    yield from containers(boxes)
    for code in sorted(codes, key=lambda each: bool(each.get("type", "localtype"))):
        kind = code.get("type", "localtype", "label")
        if _FORMER_CODE.search(kind):
            yield Field("1.1.6", kind, [line_of(code)])
        elif component.code or _OTHER_CODE.search(kind):
            yield Field(None, f"unitid {kind}".strip(), [line_of(code)])
        else:
            component.code = line_of(code) or code.get("identifier")
    dating = read_dating(dates)
    component.period, component.date_problem = dating.period, dating.problem
    component.date_wording = dating.wording if dating.lossy else ""


def _header(ead: Node) -> Iterator[Field]:
    """What the finding aid says of itself: three facts by name, and all the rest in one."""
    for header in ead.children(*_HEADERS):
        label = "frontmatter" if header.tag == "frontmatter" else "eadheader"
        for removed in header.remove_internal():
            yield Field(None, _HEADER_FACTS.get(removed.tag, label), [text_of(removed)], True)
        if label == "eadheader":
            for fact in header.descendants(*_HEADER_FACTS):
                yield Field(None, _HEADER_FACTS[fact.tag], [line_of(fact)], header.internal)
                fact.content, fact.attributes = [], {}
        yield Field(None, label, [text_of(header)], header.internal)


def _gathered(fields: Iterable[Field]) -> Iterator[Field]:
    """One field for each element and label, without empty or repeated values."""
    values: dict[tuple[str | None, str, bool], dict[str, None]] = {}
    for element, label, own, internal in fields:
        for value in filter(None, own):
            values.setdefault((element, label, internal), {})[value] = None
    for (element, label, internal), own_values in values.items():
        yield Field(element, label, list(own_values), internal)
