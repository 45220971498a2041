"""Which row hangs from which, as far as the file itself tells."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence

from django.utils.translation import gettext as _

from classification.levels import Level
from classification.nested_sets import DEEPEST
from classification.rules import too_deep
from descriptions.method import elements as el
from descriptions.validation.findings import Finding, quoted
from exchange import targets
from exchange.importing.drafts import Draft
from exchange.importing.places.depths import depths_of
from exchange.importing.places.paths import (
    likeliest_separator,
    own_path_separator,
    step_keys,
    steps,
    upper_codes,
)
from tables.folding import key_of

_RANK = {level.value: min(rank, 8) for rank, level in enumerate(Level)} | {
    Level.STORAGE_UNIT.value: 7,
    Level.COMPOSITE.value: 8,
    Level.DOCUMENT.value: 9,
}
_SAYS_WHERE = {targets.PARENT, targets.PATH, el.entry_code.code, *targets.LEVEL_COLUMNS}


def link_rows(drafts: Sequence[Draft]) -> list[Draft]:
    """Set each draft's parent. Returns them with parents first, otherwise in the file's order."""
    _by_parent_column(drafts)
    for sheet in grouped(drafts, lambda draft: draft.origin).values():
        if sheet[0].origin.listed or sheet[0].origin.exact:
            continue
        _by_path(sheet)
        _by_level_columns(sheet)
        if not any(draft.parent for draft in sheet):
            _by_dotted_codes(sheet)
        if not any(draft.parent or not _SAYS_WHERE.isdisjoint(draft.cells) for draft in sheet):
            _by_outline(sheet)
    return parents_first(drafts)


def grouped(
    drafts: Iterable[Draft], key: Callable[[Draft], Hashable]
) -> dict[Hashable, list[Draft]]:
    """The drafts by a key. Those with an empty one are left out."""
    groups = defaultdict(list)
    for draft in drafts:
        if found := key(draft):
            groups[found].append(draft)
    return groups


def parents_first(drafts: Sequence[Draft]) -> list[Draft]:
    """Also fails the rows of a cycle, and those nested too deep."""
    depths = depths_of(drafts)
    for draft, depth in depths.items():
        if draft.parent:
            draft.parent.has_children = True
        if depth == DEEPEST and not draft.failed:
            draft.fail("too-deep", None, too_deep())
    return list(depths)


def _by_parent_column(drafts: Sequence[Draft]) -> None:
    """A parent is named by its id or, failing that, by its code or number."""
    by_id = grouped(drafts, lambda draft: draft.text(targets.ID))
    for name, sharing in by_id.items():
        if len(sharing) > 1 and not sharing[0].origin.listed:
            for draft in sharing[1:]:
                if draft.origin is sharing[0].origin:
                    message = _("Row %(row)d has the same id. Give each row its own.")
                    draft.fail("duplicate", None, message % {"row": sharing[0].row}, str(name))
    children = [draft for draft in drafts if targets.PARENT in draft.cells]
    if not children:
        return
    indexes = [{key: [d for d in found if not d.failed] for key, found in by_id.items()}]
    for target in (targets.CODE, el.call_numbers.code, el.register_number.code):
        indexes.append(grouped(drafts, lambda draft: draft.text(target)))  # noqa: B023
    files = (d for d in drafts if d.format == 2 and targets.PARENT not in d.cells)
    indexes.append(grouped(files, lambda draft: draft.text(el.file_number.code)))
    for draft in children:
        name = draft.text(targets.PARENT)
        found = next((index[name] for index in indexes if name in index), [])
        found = [one for one in found if one.origin is draft.origin] or found
        if len(found) == 1:
            draft.parent = found[0]
        elif found:
            message = _("Several rows are called “%(name)s”. Give each an id, and use it here.")
            draft.fail("unknown-parent", None, message % {"name": quoted(name)}, name)


def _by_path(sheet: Sequence[Draft]) -> None:
    """Either each row's own path, or the names of the entries that it is classified under."""
    rows = [draft for draft in sheet if targets.PATH in draft.cells and not draft.parent]
    paths = [draft.text(targets.PATH) for draft in rows]
    separator = own_path_separator(paths)
    if separator is None:
        separator = likeliest_separator(paths)
        for draft, path in zip(rows, paths, strict=True):
            draft.path = tuple((name, "") for name in steps(path, separator))
        return
    keys = [step_keys(path, separator) for path in paths]
    by_path = dict(zip(reversed(keys), reversed(rows), strict=True))
    for draft, path, key in zip(rows, paths, keys, strict=True):
        by_path[key] = draft  # of two rows with one path, the nearer one above holds what follows
        reach = next((n for n in range(len(key) - 1, 0, -1) if key[:n] in by_path), 0)
        draft.parent = by_path[key[:reach]] if reach else None
        if not reach:
            draft.path = tuple((name, "") for name in steps(path, separator)[:-1])
        elif reach < len(key) - 1:
            message = _("No row describes the step above it, so it hangs from row %(row)d.")
            above = {"row": by_path[key[:reach]].row}
            draft.refuse(targets.PATH, Finding("unknown-parent", None, message % above, path))
            continue
        if el.title.code in draft.cells:
            draft.keep(targets.PATH, None)
        else:
            last = draft.cells[targets.PATH][0].saying(steps(path, separator)[-1])
            draft.cells[el.title.code] = (last,)


def _by_level_columns(sheet: Sequence[Draft]) -> None:
    columns = {
        t: level for t, level in targets.LEVEL_COLUMNS.items() if t in sheet[0].origin.targets
    }
    for draft in sheet if columns else ():
        named = ((draft.text(target), level.value) for target, level in columns.items())
        draft.path += tuple(step for step in named if step[0])


def _by_dotted_codes(sheet: Sequence[Draft]) -> None:
    """Only if the codes bear it out: 1.2 is in the file, and so is 1."""
    for target in (targets.CODE, targets.ID, el.call_numbers.code):
        coded = [draft for draft in sheet if target in draft.cells]
        if not any(mark in draft.cells[target][0].text for draft in coded[:1000] for mark in "./-"):
            continue
        by_code = {key_of(draft.text(target)): draft for draft in reversed(coded)}
        if len(by_code) < 0.9 * len(coded):  # codes that rows share are not their own
            continue
        above = {
            draft: next((by_code[c] for c in upper_codes(draft.text(target)) if c in by_code), None)
            for draft in coded
        }
        if sum(map(bool, above.values())) * 3 >= len(coded):
            for draft, parent in above.items():
                draft.parent = parent
            return


def _by_outline(sheet: Sequence[Draft]) -> None:
    """With levels and nothing else to go by, a row belongs to the last higher one above it."""
    if sheet[0].origin.coded or el.entry_code.code in sheet[0].origin.targets:
        return
    open_rows: list[Draft] = []
    for draft in sheet:
        if draft.level:
            while open_rows and _RANK[open_rows[-1].level] >= _RANK[draft.level]:
                open_rows.pop()
            holders = open_rows
            if draft.level == Level.DOCUMENT and el.file_number.code in draft.origin.targets:
                holders = [row for row in open_rows if not row.is_unit]  # 1.1.5 finds its file
            draft.parent = holders[-1] if holders else None
            open_rows.append(draft)
        else:
            draft.parent = next((row for row in reversed(open_rows) if not row.is_unit), None)
