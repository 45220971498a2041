"""A report cut down to what one page can show, as JSON. The spreadsheet has the rest."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import Any

from django.utils import timezone

from descriptions.method import BY_CODE, Element
from descriptions.method import elements as el
from descriptions.validation.findings import Finding, Severity
from exchange.importing.drafts import Notice
from exchange.importing.report import Problem, Report
from exchange.sheets.cells import ERRORS

MOST_LISTED = 100  # changes, errors, remarks, or one element's values
MOST_VALUES = 500  # of all elements together
FEWEST_VALUES = 10
LONGEST_VALUE = 500  # problems are told apart by this much of their value
_LONGEST_CHANGE = 300
_FEW_ROWS = 3  # named one by one; more are only counted
_KEPT_ASIDE = ("not-in-table", "unreadable")
_DECIDABLE = (*_KEPT_ASIDE, "doubtful-date")
_GOES_WITH: dict[Element, Element] = {el.start_date: el.end_date, el.entry_code: el.entry_name}

Json = dict[str, Any]


def review_of(report: Report) -> Json:
    errors, missing, remarks, aside = [], [], [], []
    is_format_assumed = False
    values: dict[str, list[Problem]] = defaultdict(list)
    findings = list(_said_once(report.findings))
    problems = replace(report, findings=findings).problems()
    places = _places(problems, findings)
    for problem in problems:
        finding = problem.finding
        if finding.severity == Severity.ERROR:
            errors.append(problem)
        if finding.element and _is_decidable(finding):
            values[finding.element.code].append(problem)
        elif finding.code == "missing" and finding.severity == Severity.WARNING:
            missing.append(problem)
        elif finding.code == "no-element":
            aside.append(finding.value)
        elif finding.code == "format-assumed":
            is_format_assumed = True
        elif finding.code != "missing" and finding.severity != Severity.ERROR:
            remarks.append(problem)
    share = max(FEWEST_VALUES, min(MOST_LISTED, MOST_VALUES // (len(values) or 1)))
    return report.summary() | {
        "made_at": timezone.now().isoformat(),
        "changes": [_shortened(change) for change in report.changes[:MOST_LISTED]],
        "more_changes": len(report.changes) > MOST_LISTED,
        "errors": _listed(errors, MOST_LISTED, places),
        "values": [
            {"element": code} | _listed(some, share, places) for code, some in values.items()
        ],
        "missing": _listed(missing, MOST_LISTED, places),
        "remarks": _listed(remarks, MOST_LISTED, places),
        "is_format_assumed": is_format_assumed,
        "columns_aside": list(dict.fromkeys(aside))[:MOST_LISTED],
    }


def _said_once(findings: Sequence[Notice]) -> Iterator[Notice]:
    """An element whose value is kept aside is missing too, but no default would fill it."""
    for _row, group in groupby(findings, key=lambda notice: notice[:2]):
        notices = list(group)
        aside = {one.finding.element for one in notices if one.finding.code in _KEPT_ASIDE}
        echoes = frozenset().union(*map(_left_empty_by, aside))
        for notice in notices:
            if notice.finding.code != "missing" or notice.finding.element not in echoes:
                yield notice


@cache
def _left_empty_by(element: Element | None) -> frozenset[Element]:
    if element is None:
        return frozenset()
    heading = BY_CODE.get(element.code.rpartition(".")[0])
    return frozenset(filter(None, (element, heading, _GOES_WITH.get(element))))


def _places(problems: list[Problem], findings: list[Notice]) -> dict[Finding, list[str]]:
    """With several sheets, a row's number does not say where it is."""
    if len({one.sheet for one in findings if one.row}) < 2:
        return {}
    rare = {problem.finding: problem.count for problem in problems if problem.count <= _FEW_ROWS}
    places = defaultdict(list)
    for sheet, row, finding in findings:
        if row and finding in rare:
            places[finding].append(f"{row} ({sheet})")
    return {finding: found for finding, found in places.items() if len(found) == rare[finding]}


def _is_decidable(finding: Finding) -> bool:
    """Whether a decision about the value would reach the rows that have it."""
    is_faulty_cell = finding.value in ERRORS or finding.value.startswith("=")
    return (
        finding.code in _DECIDABLE
        and 0 < len(finding.value) <= LONGEST_VALUE
        and not is_faulty_cell
    )


def _listed(problems: list[Problem], most: int, places: dict[Finding, list[str]]) -> Json:
    return {
        "count": len(problems),
        "more": max(len(problems) - most, 0),
        "shown": [
            {
                "code": problem.finding.code,
                "element": problem.finding.element and problem.finding.element.code,
                "message": problem.finding.message,
                "value": problem.finding.value[:LONGEST_VALUE],
                "suggestions": problem.finding.suggestions,
                "is_error": problem.finding.severity == Severity.ERROR,
                "count": problem.count,
                "rows": places.get(problem.finding) or list(dict.fromkeys(problem.rows))[:5],
            }
            for problem in problems[:most]
        ],
    }


def _shortened(change: Json) -> Json:
    """Long texts are shown from a little before where they start to differ."""
    before, after = str(change["before"]), str(change["after"])
    pairs = enumerate(zip(before, after, strict=False))
    same = next((at for at, (old, new) in pairs if old != new), min(len(before), len(after)))
    start = max(same - 60, 0) if max(len(before), len(after)) > _LONGEST_CHANGE else 0
    end = start + _LONGEST_CHANGE
    return change | {
        side: "…" * bool(start) + text[start:end] + "…" * (len(text) > end)
        for side, text in (("before", before), ("after", after))
    }
