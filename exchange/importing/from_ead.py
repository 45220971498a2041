"""Drafts from a finding aid: one for the top level and one for each component."""

from collections.abc import Callable, Iterator
from pathlib import Path

from descriptions.cards import WORDING, Kept
from descriptions.method import BY_CODE, ELEMENTS
from descriptions.method import elements as el
from descriptions.validation.findings import Finding
from exchange.ead import Component, read_ead
from exchange.importing import targets
from exchange.importing.drafts import Cell, Draft, Hint, Notice, Origin

_SPOKEN_OF = (targets.ID, targets.CODE, targets.DATES, *(element.code for element in ELEMENTS))
_ORIGIN = Origin("", frozenset(_SPOKEN_OF), listed=True)


def read_finding_aid(
    path: Path, notices: list[Notice], counted: Callable[[int], None]
) -> list[Draft]:
    """A draft's row is the line where its component starts."""
    drafts: dict[int, Draft] = {}
    for component in read_ead(path):
        draft = Draft(_ORIGIN, component.line, {}, internal=component.internal)
        draft.parent = None if component.parent is None else drafts[component.parent]
        for target, cell in _cells(component):
            draft.cells[target] = (*draft.cells.get(target, ()), cell)
        if component.date_wording:
            reason = WORDING if component.period else "unreadable"
            draft.kept = (Kept(el.start_date.code, "unitdate", component.date_wording, reason),)
        if component.date_problem:
            code = "doubtful-date" if component.period else "unreadable"
            draft.note(Finding(code, el.start_date, component.date_problem, component.date_wording))
        notices += [Notice("", None, Finding("file", None, note)) for note in component.notes]
        drafts[component.ordinal] = draft
        if not len(drafts) % 1_000:
            counted(len(drafts))
    return list(drafts.values())


def _cells(component: Component) -> Iterator[tuple[str, Cell]]:
    for target, label, text in (
        (targets.ID, "id", component.id),
        (targets.CODE, "unitid", component.code),
        (el.level.code, "level", component.level),
        (el.title.code, "unittitle", component.title),
        (targets.DATES, "unitdate", str(component.period or "")),
    ):
        if text:
            yield target, Cell(label, text, Hint.WHOLE)
    for field in component.fields:
        label, target = field.label, field.element
        if field.internal:  # kept-aside values never reach the public
            label, target = f"{label} (audience=internal)", None
        for value in field.values:
            yield (
                target if target in BY_CODE else targets.kept_target(label),
                Cell(label, value, Hint.WHOLE),
            )
