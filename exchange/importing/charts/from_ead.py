"""The lines of a chart, from the groupings of a finding aid."""

from pathlib import Path

from django.utils.translation import gettext as _

from classification.levels import CHART_LEVELS, Level
from classification.models import LONGEST_CODE, LONGEST_NAME
from descriptions.method import elements as el
from descriptions.validation.findings import Finding
from exchange.ead import read_ead
from exchange.importing.charts.lines import Line, check_count
from exchange.importing.charts.roles import level_named
from exchange.importing.drafts import Notice
from tables.folding import key_of, one_line


def read_finding_aid(path: Path, notices: list[Notice]) -> list[Line]:
    """A component with no level is a grouping if it holds others and is not inside a unit."""
    lines: dict[int, Line] = {}
    codes: set[str] = set()
    units = 0
    for component in read_ead(path):
        notices += [Notice("", None, Finding("file", None, note)) for note in component.notes]
        level = level_named(component.level) or ""
        parent = None if component.parent is None else lines.get(component.parent)
        is_grouping = level in CHART_LEVELS or (not level and component.has_children)
        if component.parent is not None and not (parent and is_grouping):
            units += 1
            continue
        level = level if level in CHART_LEVELS else "" if parent else Level.FONDS.value
        code, name = one_line(component.code), one_line(component.title)[:LONGEST_NAME].strip()
        line = Line("", component.line, code, name, level, parent, placed=True)
        line.withheld = component.internal
        if parent and code and (key_of(code) in codes or len(code) > LONGEST_CODE):
            message = _("The code “%(value)s” is repeated or too long, so another was made up.")
            line.warn("duplicate", el.entry_code, message, code)
            line.code, line.name = "", name or code[:LONGEST_NAME]
        if parent:
            codes.add(key_of(code))
            line.name = line.name or line.code or "—"
        lines[component.ordinal] = line
        check_count(len(lines))
    message = _(
        "Only the codes, titles and levels of the groupings were read. For their descriptions and "
        "for the units (%(count)d), import the file as an inventory."
    )
    notices.append(Notice("", None, Finding("no-element", None, message % {"count": units})))
    return list(lines.values())
