"""The finding aid as one HTML file, to read or print, that needs nothing outside itself."""

import base64
import hashlib
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import BinaryIO

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from exchange.exporting.characters import escaped
from exchange.exporting.finding_aid.levels import FindingAid, Heading, Level
from exchange.exporting.finding_aid.records import Record, Rubric
from exchange.exporting.norms import Norm
from exchange.exporting.scope import Scope

_DEEPEST_INDENT = 6


def write_html(norm: Norm, scope: Scope, file: BinaryIO) -> int:
    aid = FindingAid(norm, scope)
    file.writelines(piece.encode() for piece in _document(aid))
    return aid.cards


@cache
def content_policy() -> str:
    """A Content-Security-Policy that allows the file's own styles, and nothing else."""
    digest = base64.b64encode(hashlib.sha256(_styles().encode()).digest()).decode()
    return (
        f"default-src 'none'; style-src 'sha256-{digest}'; img-src data:;"
        " base-uri 'none'; form-action 'none'"
    )


@cache
def _styles() -> str:
    return Path(__file__).with_name("finding-aid.css").read_text(encoding="utf-8")


def _document(aid: FindingAid) -> Iterator[str]:
    yield f"""<!doctype html>
<html lang="{get_language()}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{content_policy()}">
<title>{escaped(aid.top.line)} · {aid.norm.name}</title>
<link rel="icon" href="data:,">
<style>{_styles()}</style>
</head>
<body>
"""
    yield from _cover(aid)
    if contents := aid.contents():
        title = escaped(_("Table of contents"))
        yield f'<nav aria-labelledby="contents">\n<h2 id="contents">{title}</h2>\n<ol>\n'
        for heading in contents:
            link = f'<a href="#{heading.anchor}">{_line(heading)}</a>'
            yield f'<li class="{_rank(heading)}">{link}</li>\n'
        yield "</ol>\n</nav>\n"
    yield "<main>\n"
    for level in aid.levels():
        yield "".join(_level(aid, level))
    yield "</main>\n</body>\n</html>\n"


def _cover(aid: FindingAid) -> Iterator[str]:
    yield '<header class="cover">\n'
    yield from (f'<p class="centre">{escaped(centre)}</p>\n' for centre in aid.centres)
    yield f"<h1>{escaped(aid.top.title)}</h1>\n"
    yield f'<p class="lead">{escaped(aid.top.facts)}</p>\n'
    yield f'<p class="lead">{escaped(aid.subtitle)}</p>\n'
    if aid.context:
        title = escaped(_("It is part of"))
        yield f'<h2>{title}</h2>\n<ol class="context">\n'
        for above in aid.context:
            yield f"<li>{escaped(above.title)} <small>{escaped(above.facts)}</small></li>\n"
        yield "</ol>\n"
    yield f'<p class="colophon">{escaped(" ".join(aid.colophon))}</p>\n</header>\n'


def _line(heading: Heading) -> str:
    code = f'<span class="code">{escaped(heading.code)}</span> ' if heading.code else ""
    return f"<span>{code}{escaped(heading.title)}</span> <small>{heading.years}</small>"


def _rank(heading: Heading) -> str:
    kind = "unit held" if heading.held else "unit" if heading.is_unit else "entry"
    return f"{kind} depth-{min(heading.depth, _DEEPEST_INDENT)}"


def _level(aid: FindingAid, level: Level) -> Iterator[str]:
    heading, records = level
    tag = f"h{min(heading.depth + 2, 6)}"
    yield (
        f'<section id="{heading.anchor}" class="{_rank(heading)}">\n<header>'
        f'<p class="facts">{escaped(heading.facts)}</p>'
        f"<{tag}>{escaped(heading.title)}</{tag}></header>\n"
    )
    for record in records:
        if len(records) > 1:
            yield f'<p class="centre">{escaped(record.description.centre.name)}</p>\n'
        yield from _record(record, f" <i>({escaped(aid.inherited)})</i>")
    yield "</section>\n"


def _record(record: Record, inherited: str) -> Iterator[str]:
    for area, fields in record.sections:
        yield f'<p class="area">{_rubric(area)}</p>\n<dl>\n'
        for field in fields:
            yield '<div class="long">' if field.is_long else "<div>"
            yield f"<dt>{_rubric(field.rubric)}</dt>"
            for one in field.statements:
                label = f"<b>{escaped(one.label)}:</b> " if one.label else ""
                yield f"<dd>{label}{escaped(one.text)}{inherited if one.source else ''}</dd>"
            yield "</div>\n"
        yield "</dl>\n"


@lru_cache(maxsize=256)
def _rubric(rubric: Rubric) -> str:
    return f"<span>{rubric.number}</span> {escaped(rubric.label)}"
