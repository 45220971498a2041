"""The finding aid as XML, valid against `finding-aid.xsd`."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO

from django.utils.translation import get_language

from exchange.exporting.characters import escaped, quoted
from exchange.exporting.finding_aid.levels import FindingAid, Heading
from exchange.exporting.finding_aid.records import Record, Rubric
from exchange.exporting.finding_aid.statements import Statement
from exchange.exporting.norms import Norm
from exchange.exporting.scope import Scope

NAMESPACE = "urn:aida:finding-aid:1"
SCHEMA = Path(__file__).with_name("finding-aid.xsd")
_quoted_label = lru_cache(maxsize=1_024)(quoted)


def write_xml(norm: Norm, scope: Scope, file: BinaryIO) -> int:
    aid = FindingAid(norm, scope, implied=True)
    file.writelines(piece.encode() for piece in _document(aid))
    return aid.cards


def _document(aid: FindingAid) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield (
        f'<findingAid xmlns="{NAMESPACE}" norm="{aid.norm.key}" labelLanguage="{get_language()}"'
        f' exported="{aid.made.isoformat(timespec="seconds")}">\n'
    )
    if aid.context:
        yield f"<context>\n{''.join(map(_heading, aid.context))}</context>\n"
    open_levels = 0
    for heading, records in aid.levels():
        yield "</level>\n" * (open_levels - heading.depth) + "<level>\n" + _heading(heading)
        open_levels = heading.depth + 1
        for record in records:
            yield "".join(_description(record))
    yield "</level>\n" * open_levels + "</findingAid>\n"


def _heading(heading: Heading) -> str:
    facts = (("level", heading.level), ("code", heading.code), ("years", heading.years))
    attributes = "".join([f" {name}={quoted(fact)}" for name, fact in facts if fact])
    return f"  <heading{attributes}>{escaped(heading.title)}</heading>\n"


def _description(record: Record) -> Iterator[str]:
    card, centre = record.description.card, record.description.centre
    yield (
        f'  <description id="{card.uuid}" format="{card.format}" state="{card.state}"'
        f" centre={_quoted_label(centre.name)}>\n"
    )
    for area, fields in record.sections:
        yield f"    <area{_rubric(area)}>\n"
        for rubric, statements in fields:
            yield f"      <element{_rubric(rubric)}>\n"
            for statement in statements:
                attributes = _origin(statement)
                for value in statement.values:
                    yield f"        <value{attributes}>{escaped(value)}</value>\n"
            yield "      </element>\n"
        yield "    </area>\n"
    yield "  </description>\n"


@lru_cache(maxsize=256)
def _rubric(rubric: Rubric) -> str:
    name = f' name="{rubric.name}"' if rubric.name else ""
    return f' number="{rubric.number}"{name} label={quoted(rubric.label)}'


def _origin(statement: Statement) -> str:
    attributes = f' aida="{statement.element.code}"' if statement.element else ""
    if statement.label:
        attributes += f" label={_quoted_label(statement.label)}"
    if statement.normal:
        attributes += f' normal="{statement.normal}"'
    if statement.source:
        attributes += f' inheritedFrom="{statement.source.card.uuid}"'
    if statement.kept:
        attributes += ' keptAside="true"'
    if statement.implied:
        attributes += ' implied="true"'
    return attributes
