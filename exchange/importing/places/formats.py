"""Each row's level and format: as given or, failing that, as its type and its place imply."""

import re
from collections.abc import Sequence
from functools import lru_cache

from django.utils.translation import gettext as _

from classification.levels import Level
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.method.formats import LEVELS
from descriptions.validation.findings import Finding, quoted
from descriptions.validation.values import read_values
from exchange import targets
from exchange.importing.drafts import Draft
from exchange.importing.places.level_words import EITHER, LEVEL_WORDS, TYPE_STEMS
from exchange.importing.term_plan import TermPlan
from tables.folding import key_of

_FORMAT_OF = {level.value: f for f in reversed(Format) for level in LEVELS[f]}


def format_named(text: str) -> int | None:
    """7, F7, `Format 7` or `7 Document textual`; or a format's name."""
    if match := re.fullmatch(r"(?:f|formato? ?)?0?([0-7])(?:[ .:)-]+[^\W\d]{4}.*)?", text, re.I):
        return int(match[1])
    return next((f.value for f in Format if key_of(str(f.label)) == key_of(text)), None)


def read_levels(drafts: Sequence[Draft], terms: TermPlan) -> None:
    """What each row says of itself, before its place is known."""
    named = lru_cache(maxsize=1_000)(format_named)

    @lru_cache(maxsize=1_000)
    def level_of(text: str) -> tuple[str, bool, Finding | None]:
        decided = terms.decide(el.level, text)
        if key_of(decided) in EITHER:
            return "", True, None
        if not terms.vocabulary.find(el.level.support_table, decided) and (
            known := LEVEL_WORDS.get(key_of(decided))
        ):
            return known[0].value, known[1] or decided != text, None
        values, findings = read_values(el.level, [decided], terms.vocabulary)
        return (values[0], decided != text, None) if values else ("", True, findings[0])

    for draft in drafts:
        if text := draft.text(el.level.code):
            draft.level, lossy, finding = level_of(text)
            if finding:
                draft.refuse(el.level.code, finding)
            elif lossy:
                draft.keep(el.level.code, el.level)
        given = named(text) if (text := draft.text(targets.FORMAT)) else None
        if text and given is None:
            message = _("“%(value)s” is not a format. Write a number from 0 to 7.")
            finding = Finding("unreadable", None, message % {"value": quoted(text)}, text)
            draft.refuse(targets.FORMAT, finding)
        # A default format is for the units: it does not turn a series into a photograph.
        if given is not None and (
            draft.own_text(targets.FORMAT) or draft.level in ("", *LEVELS[given])
        ):
            draft.format, draft.format_given = given, True
        else:
            draft.format = _implied(draft)


def settle_formats(drafts: Sequence[Draft]) -> None:
    """Fit implied formats and levels to the hierarchy. The drafts come parents first."""
    over_groupings = set()
    for draft in reversed(drafts):
        if draft.parent and (draft in over_groupings or not draft.is_unit):
            over_groupings.add(draft.parent)
    roots = [draft for draft in drafts if draft.parent is None]
    for draft in drafts:
        if draft.has_children and draft.format_given and not draft.own_text(targets.FORMAT):
            draft.format_given = False
        if draft.format_given:
            continue
        parent = draft.parent
        in_unit = parent is not None and parent.is_unit
        if (
            roots == [draft]
            and not draft.level
            and (draft.origin.listed or draft in over_groupings)
        ):
            draft.format = Format.FONDS
        elif not draft.level and not in_unit and _groups(draft, over_groupings):
            draft.format = Format.GROUPING
        elif (in_unit and not draft.is_unit) or (draft.has_children and draft.is_unit):
            relevel(draft, Format.COMPOSITE)
        elif parent and draft.format == Format.FONDS:
            relevel(draft, Format.GROUPING, Level.SUBFONDS)
        elif in_unit and not draft.level and not draft.has_children and not draft.origin.listed:
            draft.format = _document_format(draft) or Format.TEXTUAL


def format_is_assumed(draft: Draft) -> bool:
    """Whether nothing in the row or around it says what it describes."""
    told = draft.format_given or draft.level or draft.has_children or draft.origin.listed
    return not told and draft.format == Format.COMPOSITE and el.file_number.code not in draft.cells


def _groups(draft: Draft, over_groupings: set[Draft]) -> bool:
    """A row with no level is a grouping if it holds groupings, or is a finding aid's heading."""
    heading = draft.origin.listed and draft.has_children and el.location.code not in draft.cells
    return draft in over_groupings or (heading and targets.CODE not in draft.cells)


def relevel(draft: Draft, format: int, level: str = "") -> None:
    """A level that the new format cannot have stays as wording."""
    draft.format = format
    if draft.level and draft.level not in LEVELS[format]:
        if not any(kept.element == el.level.code for kept in draft.kept):
            draft.keep(el.level.code, el.level)
        draft.level = str(level or LEVELS[format][0])


def _implied(draft: Draft) -> int:
    if draft.level and draft.level != Level.DOCUMENT:
        return _FORMAT_OF[draft.level]
    typed = _document_format(draft)
    if draft.level or el.document_number.code in draft.cells:
        return typed or Format.TEXTUAL
    if typed and typed != Format.TEXTUAL:
        return typed
    return Format.COMPOSITE


def _document_format(draft: Draft) -> int | None:
    return _format_of_type(draft.text(el.general_type.code)) or _format_of_type(
        draft.text(el.specific_type.code)
    )


@lru_cache(maxsize=1_000)
def _format_of_type(text: str) -> int | None:
    key = re.sub(r"^documento?s? ", "", key_of(text))
    return next((format for format, stems in TYPE_STEMS.items() if key.startswith(stems)), None)
