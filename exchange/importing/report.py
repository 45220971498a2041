"""What an import did, or would do. A dry run and a real one give the same report."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from descriptions.validation.findings import Finding, Severity
from exchange.importing.drafts import Notice
from tables.folding import key_of

MOST_CHANGES = 10_000  # listed one by one; the counts cover them all


@dataclass
class Problem:
    """The findings that one decision would mend."""

    finding: Finding  # the first of them
    count: int = 0
    rows: list[int] = field(default_factory=list)  # the first few


@dataclass
class Report:
    changeset: int | None = None
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    skipped: int = 0
    stopped: bool = False  # by an error, so that nothing was written
    findings: Sequence[Notice] = ()
    changes: list[dict[str, Any]] = field(default_factory=list)  # to cards that exist
    states: Counter[str] = field(default_factory=Counter)  # of the cards written
    formats: Counter[int] = field(default_factory=Counter)
    new_terms: Counter[str] = field(default_factory=Counter)  # by table
    new_entries: int = 0
    fonds: list[str] = field(default_factory=list)  # codes

    @property
    def rows(self) -> int:
        return self.created + self.updated + self.unchanged + self.skipped

    @property
    def errors(self) -> list[Notice]:
        return [one for one in self.findings if one.finding.severity == Severity.ERROR]

    def stop(self) -> None:
        """Say that nothing is written."""
        self.skipped, self.stopped = self.rows, True
        self.created = self.updated = self.unchanged = self.new_entries = 0
        self.changes, self.states, self.formats, self.new_terms = (
            [],
            Counter(),
            Counter(),
            Counter(),
        )

    def problems(self) -> list[Problem]:
        """Findings grouped by value, errors first and then the commonest."""
        groups: dict[tuple[object, ...], Problem] = {}
        by_identity: dict[int, Problem] = {}
        for _sheet, row, finding in self.findings:
            if (problem := by_identity.get(id(finding))) is None:
                value = "" if finding.code == "not-in-format" else key_of(finding.value[:500])
                key = (finding.code, finding.element, finding.severity, value or finding.message)
                problem = by_identity[id(finding)] = groups.setdefault(key, Problem(finding))
            problem.count += 1
            if row and len(problem.rows) < 10:
                problem.rows.append(row)
        gravity = list(Severity)
        return sorted(groups.values(), key=lambda p: (-gravity.index(p.finding.severity), -p.count))

    def summary(self) -> dict[str, Any]:
        """The JSON report, less its findings."""
        counts = ("changeset", "rows", "created", "updated", "unchanged", "skipped", "stopped")
        return {name: getattr(self, name) for name in counts} | {
            "fonds": self.fonds,
            "states": dict(self.states),
            "formats": {str(format): count for format, count in sorted(self.formats.items())},
            "new_terms": dict(self.new_terms),
            "new_entries": self.new_entries,
            "changes": self.changes,
        }

    def findings_json(self) -> Iterator[dict[str, Any]]:
        for sheet, row, finding in self.findings:
            yield {
                "row": row,
                "element": finding.element.code if finding.element else None,
                "severity": finding.severity.value,
                "code": finding.code,
                "message": finding.message,
                "sheet": sheet,
                "value": finding.value,
                "suggestions": list(finding.suggestions),
            }
