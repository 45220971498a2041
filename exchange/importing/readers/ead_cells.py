"""What a component says in EAD's own terms, as the cells of a draft."""

from collections.abc import Iterator

from descriptions.cards import WORDING, Kept
from descriptions.method import BY_CODE, ELEMENTS
from descriptions.method import elements as el
from descriptions.validation.findings import Finding
from exchange import targets
from exchange.ead import Component
from exchange.importing.drafts import Cell, Draft, Hint, Origin

_SPOKEN_OF = (targets.ID, targets.CODE, targets.DATES, *(element.code for element in ELEMENTS))
_ORIGIN = Origin("", frozenset(_SPOKEN_OF), listed=True)


def foreign_draft(component: Component) -> Draft:
    draft = Draft(_ORIGIN, component.line, {}, internal=component.internal)
    for target, label, text in (
        (targets.ID, "id", component.id),
        (targets.CODE, "unitid", component.code),
        (el.level.code, "level", component.level),
        (el.title.code, "unittitle", component.title),
    ):
        if text:
            draft.cells[target] = (Cell(label, text, Hint.WHOLE),)
    add_description(draft, component)
    return draft


def add_description(draft: Draft, component: Component) -> None:
    """Its dates and its fields."""
    for target, cell in _cells(component):
        draft.cells[target] = (*draft.cells.get(target, ()), cell)
    if component.date_wording:
        reason = WORDING if component.period else "unreadable"
        draft.kept += (Kept(el.start_date.code, "unitdate", component.date_wording, reason),)
    if component.date_problem:
        code = "doubtful-date" if component.period else "unreadable"
        draft.note(Finding(code, el.start_date, component.date_problem, component.date_wording))


def _cells(component: Component) -> Iterator[tuple[str, Cell]]:
    if component.period:
        yield targets.DATES, Cell("unitdate", str(component.period), Hint.WHOLE)
    for field in component.fields:
        label, target = field.label, field.element
        if field.internal:  # kept-aside values never reach the public
            label, target = f"{label} (audience=internal)", None
        for value in field.values:
            yield (
                target if target in BY_CODE else targets.kept_target(label),
                Cell(label, value, Hint.WHOLE),
            )
