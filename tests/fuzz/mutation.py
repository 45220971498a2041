"""Spoiling an input a little: as bytes, as words, as XML, or inside a zip."""

import io
import re
from copy import deepcopy
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from lxml import etree

NUMBERS = [
    *(
        "0",
        "-1",
        "00",
        "1",
        "2",
        "7",
        "13",
        "32",
        "60",
        "255",
        "9999",
        "65536",
        "1048577",
        "2958466",
    ),
    *(str(2**31), str(2**63), "9" * 30, "9" * 5_000, "1e308", "1e999", "1e-320", "nan", "inf"),
    *("0.5", "-0", "²", "٣", "１９７０", "1_0"),
]
CHARACTERS = [
    *"\0\t\n\r\x0b\x1a\x85\xa0\xad\u2028\u202e\ufeff\uffff\U0001f4dcİßŀǅ\u0301½Ⅷ",
    *"\"'\\%_*?[](){}<>&;:,./|=#$^-–",
    *("", " ", "\r\n", "%s", "%(a)s", "{0}", "../", "_x0000_", "_xD800_", "a" * 3_000),
]
_PIECE = re.compile(r"\d+|[^\W\d]+|.", re.DOTALL)
_PARSER = etree.XMLParser(resolve_entities=False)


def mutate_text(text, others, chance):
    """`others` lend their words."""
    pieces = _PIECE.findall(text)
    for _ in range(chance.choice((1, 1, 2, 3, 6))):
        lent = _PIECE.findall(chance.choice(others)) or [""]
        start = chance.randrange(len(lent))
        here = chance.randint(0, len(pieces))
        there = here + chance.choice((0, 1, 1, 1, 2, 5))
        pieces[here:there] = chance.choice(
            [
                [],
                [chance.choice(NUMBERS)],
                [chance.choice(CHARACTERS)],
                [lent[start]],
                lent[start : start + chance.randint(1, 8)],
                pieces[here:there] * chance.choice((2, 2, 3, 200)),
            ]
        )
    return "".join(pieces)[:200_000]


def mutate_bytes(content, chance):
    data = bytearray(content)
    for _ in range(chance.choice((1, 1, 2, 4))):
        here, size = chance.randint(0, len(data)), chance.choice((1, 1, 1, 2, 4, 64))
        source = chance.randint(0, len(data))
        fill = chance.choice(
            (chance.randbytes(size), bytes(size), b"\xff" * size, data[source:][:size])
        )
        kind = chance.random()
        if kind < 0.05:
            del data[here:]
        elif kind < 0.2:
            data[here : here + chance.choice((0, 2 * size))] = fill
        else:
            data[here : here + size] = fill
    return bytes(data)


def mutate_xml(content, chance):
    """The result is still well formed, so that it gets past the parser."""
    root = etree.fromstring(content, _PARSER)
    for _ in range(chance.choice((1, 1, 2, 4))):
        nodes = list(root.iter(etree.Element))
        node, other = chance.choice(nodes), chance.choice(nodes)
        parent, kind = node.getparent(), chance.randrange(8)
        texts = [text for one in nodes for text in (one.text, *one.values()) if text] or [""]
        if kind == 0 and parent is not None:
            parent.remove(node)
        elif kind == 1 and parent is not None:
            node.addnext(deepcopy(node))
        elif kind == 2 and node is not root and node not in (other, *other.iterancestors()):
            other.insert(chance.randint(0, len(other)), node)
        elif kind == 3:
            node.tag = other.tag
        elif kind == 4:
            node.attrib.update(dict(other.attrib))
        elif kind == 5 and node.attrib:
            del node.attrib[chance.choice(node.keys())]
        elif node.attrib and chance.random() < 0.6:
            name = chance.choice(node.keys())
            node.set(name, _xml_value(node.get(name), texts, chance))
        else:
            node = chance.choice([one for one in nodes if one.text and one.text.strip()] or nodes)
            node.text = _xml_value(node.text or "", texts, chance)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True)


def _xml_value(text, others, chance):
    values = (chance.choice(NUMBERS), chance.choice(others), mutate_text(text, others, chance))
    return re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\uffff]", "", chance.choice(values))


def mutate_file(content, chance):
    if chance.random() < 0.15:
        return mutate_bytes(content, chance)
    if content.startswith(b"PK"):
        return _mutate_member(content, chance)
    if content.startswith(b"<?xml") and chance.random() < 0.85:
        return mutate_xml(content, chance)
    try:
        text = content.decode()
    except UnicodeDecodeError:
        return mutate_bytes(content, chance)
    return mutate_text(text, [text], chance).encode()


def _mutate_member(content, chance):
    with ZipFile(io.BytesIO(content)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    # Those that carry the data come more often than themes and properties.
    weights = [5 if re.search("sheet|content.x|mets|styles|zip", name) else 1 for name in members]
    [name] = chance.choices(list(members), weights)
    if chance.random() < 0.05:
        members[mutate_text(name, list(members), chance)[:300] or "x"] = members.pop(name)
    else:
        members[name] = mutate_file(members[name], chance)
    return zipped(members)


def zipped(members):
    """With no date, so that one seed always gives the same bytes."""
    file = io.BytesIO()
    with ZipFile(file, "w") as archive:
        for name, content in members.items():
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED, 1)
    return file.getvalue()
