"""Drafts from a finding aid: one for the top level and one for each component."""

from collections.abc import Callable
from itertools import chain
from pathlib import Path

from descriptions.validation.findings import Finding
from exchange.ead import Component, read_ead
from exchange.importing.drafts import Draft, Notice
from exchange.importing.places.placing import Filer
from exchange.importing.readers.ead_cells import foreign_draft
from exchange.importing.readers.from_own_ead import OwnFindingAid


def read_finding_aid(
    path: Path, notices: list[Notice], counted: Callable[[int], None], filer: Filer, fonds: str
) -> list[Draft]:
    """A draft's row is the line where its component starts. `fonds` is the one chosen, if any."""
    components = read_ead(path)
    top = next(components)
    notices += [Notice("", None, Finding("file", None, note)) for note in top.notes]
    aid = OwnFindingAid(top, filer, fonds, notices) if top.marked else _ForeignFindingAid()
    for component in chain([top], components):
        aid.add(component)
        if not (component.ordinal + 1) % 1_000:
            counted(component.ordinal + 1)
    return aid.drafts()


class _ForeignFindingAid:
    def __init__(self) -> None:
        self._drafts: dict[int, Draft] = {}

    def add(self, component: Component) -> None:
        draft = self._drafts[component.ordinal] = foreign_draft(component)
        draft.parent = None if component.parent is None else self._drafts[component.parent]

    def drafts(self) -> list[Draft]:
        return list(self._drafts.values())
