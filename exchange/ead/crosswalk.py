"""Which AIDA element each part of an EAD description feeds."""

import re
from collections.abc import Callable, Iterable, Iterator

from exchange.ead.component import Field
from exchange.ead.languages import language_name
from exchange.ead.nodes import Node
from exchange.ead.physical import physical_fields
from exchange.ead.text import HEADINGS, NAMES, line_of, text_of

ELEMENTS = {
    "abstract": "2.5.1",
    "accessrestrict": "3.3.1",
    "acqinfo": "3.1.3",
    "altformavail": "2.6.14",
    "appraisal": "4.3",
    "arrangement": "2.2",
    "bibliography": "4.2.3",
    "bioghist": "2.10",
    "container": "1.5.2",
    "custodhist": "2.11",
    "dao": "1.5.6",
    "daogrp": "1.5.6",
    "daoset": "1.5.6",
    "didnote": "4.2",
    "legalstatus": "3.3.1",
    "materialspec": "4.2.10",
    "note": "4.2",
    "odd": "4.2",
    "origination": "2.3.4",
    "otherfindaid": "4.2.6",
    "physloc": "1.5.4",
    "phystech": "4.2.10",
    "relatedmaterial": "4.2.5",
    "scopecontent": "2.5.1",
    "separatedmaterial": "4.2.5",
    "userestrict": "3.3.3",
} | (dict.fromkeys(HEADINGS, "2.9.1") | dict.fromkeys(NAMES, "2.9.2") | {"geogname": "2.9.3"})

# A note of a word or two is a term of the element's table, such as "Donació".
_TERMS = {"acqinfo": "3.1", "appraisal": "3.2.1"}
_LONGEST_TERM = 3
# These gather several kinds of note, so a note's own heading stays with its text.
_GENERAL_NOTES = ("4.2", "4.2.5", "4.3")
_ROLES = {
    "2.3.2": "aut author auteur autor pht photographer photographe fotògraf fotógrafo",
    "3.1.3": "source dnr donor donant donante donateur",
}
_ELEMENT_BY_ROLE = {role: element for element, roles in _ROLES.items() for role in roles.split()}
_LIST_OF_LANGUAGES = re.compile(r"[,;/|\n]|\s(?:i|y|e|et|and)\s")


def fields_of(node: Node) -> Iterable[Field]:
    return _READERS.get(node.tag, _note)(node)


def label_of(node: Node) -> str:
    heads = node.children("head")
    return (line_of(heads[0]) if heads else "") or node.tag


def _note(node: Node) -> Iterator[Field]:
    heads, label = node.children("head")[:1], label_of(node)
    text = text_of(node.without(*heads) if heads else node)
    element = ELEMENTS.get(node.tag)
    if node.tag == "odd" and re.fullmatch(r"[a-z]+(?:[A-Z][a-z]+)+", kind := node.get("type")):
        # AtoM writes its own bookkeeping so: publicationStatus, levelOfDetail.
        element, label = None, kind
    if not text:
        yield Field(None, node.tag, [label] if heads else [])
    elif node.tag in _TERMS and len(text.split()) <= _LONGEST_TERM and text[:2].istitle():
        yield Field(_TERMS[node.tag], label, [text.removesuffix(".")])
    elif element == "4.2.3":
        yield Field(element, label, [line.removeprefix("- ") for line in text.splitlines() if line])
    else:
        titled = heads and element in _GENERAL_NOTES
        yield Field(element, label, [f"{label}\n{text}" if titled else text])


def _heading(node: Node) -> Iterator[Field]:
    yield Field(ELEMENTS[node.tag], node.tag, [line_of(node)])


def _origination(node: Node) -> Iterator[Field]:
    names = node.children(*NAMES)
    for name in names or [node]:
        role = name.get("role", "relator") or node.get("label")
        element = _ELEMENT_BY_ROLE.get(role.lower().rstrip(": "), "2.3.4")
        yield Field(element, node.tag, [line_of(name)])
    if names and any(map(str.isalnum, text_of(node.without(*names)))):
        yield Field("4.2", node.tag, [text_of(node)])


def _languages(node: Node) -> Iterator[Field]:
    """Tagged languages, or a plain list of them. A sentence about them is kept as a note."""
    tagged = list(node.descendants("language"))
    text = text_of(node)
    if tagged:
        names = [
            language_name(each.get("langcode")) or language_name(line_of(each)) or line_of(each)
            for each in tagged
        ]
        rest = [text_of(each) for each in node.descendants("descriptivenote", "script")]
        loose = line_of(node.without(*node.children("language", "languageset")))
        for group in node.children("languageset"):
            read = group.children("language", "script", "descriptivenote")
            loose += f" {line_of(group.without(*read))}"
        said = any(map(str.isalnum, _LIST_OF_LANGUAGES.sub("", f" {loose} ")))
        # The code stands for the text only if the text is no more than that language's name.
        said |= any(
            (words := line_of(each)) and name not in (words, language_name(words))
            for each, name in zip(tagged, names, strict=True)
        )
    else:
        listed = [language_name(each) for each in _LIST_OF_LANGUAGES.split(text) if each.strip()]
        names, rest, said = [name for name in listed if name], [], not all(listed)
    yield Field("2.6.5", node.tag, [] if said and not tagged else list(dict.fromkeys(names)))
    if said:
        yield Field("4.2", node.tag, [text])
    else:
        yield Field(None, "script", [each for each in rest if each not in ("Latn", "Latin")])


def containers(nodes: list[Node]) -> Iterator[Field]:
    """Box and folder make one location. A second box starts another."""
    places: list[dict[str, str]] = []
    for node in nodes:
        kind, text = node.get("type", "localtype") or node.get("label"), line_of(node)
        if not text:
            continue
        if not places or kind.lower() in places[-1]:
            places.append({})
        named = text.lower().startswith(kind.lower())
        places[-1][kind.lower()] = text if named else f"{kind[:1].upper()}{kind[1:]} {text}"
    written = [", ".join(place.values()) for place in places]
    yield Field("1.5.2", "container", written[:1])
    yield Field("1.5.3", "container", written[1:])


_READERS: dict[str, Callable[[Node], Iterable[Field]]] = {
    **dict.fromkeys(NAMES + HEADINGS, _heading),
    "container": lambda node: containers([node]),
    "langmaterial": _languages,
    "origination": _origination,
    "physdesc": physical_fields,
    "physdescstructured": physical_fields,
}
