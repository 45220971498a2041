"""Which column holds what, by the user's word or by its heading."""

from collections.abc import Mapping, Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exchange.importing.charts.codes import looks_like_code
from exchange.importing.charts.guessing import counts, guess_columns, most
from exchange.importing.charts.layout import Layout, Tier, cell_at
from exchange.importing.charts.nesting import are_nested
from exchange.importing.charts.roles import Meaning, Role, level_named, meaning_of
from exchange.importing.headers.layout import column_index
from exchange.sheets import Header, Row, find_header

_SINGLE = (Role.CODE, Role.NAME, Role.PARENT, Role.LEVEL, Role.PATH, Role.ID)


def lay_out(
    sheet: str, rows: Sequence[Row], chosen: Mapping[str, str], header_row: int | None
) -> Layout:
    names = {name for name in chosen if len(name) > 2}  # a column's letter may be a code too
    header = find_header(rows, lambda n: n in names or meaning_of(n) is not None, header_row)
    if header_row is None and names.isdisjoint(header.labels) and _is_data(header, rows):
        header = find_header(rows, lambda name: False, 0)
    data = [row for row in rows if row.number > header.number and not header.repeats(row)]
    layout = Layout(sheet, header, data if header.number or chosen else _unstaggered(data))
    given = {
        column: _chosen_meaning(text)
        for name, text in chosen.items()
        if (column := column_index(header, name)) is not None
    }
    layout.declined = {column for column, one in given.items() if one.role == Role.IGNORE}
    named = {c: one for c, label in enumerate(header.labels) if (one := meaning_of(label))}
    coded = [column for column, one in named.items() if one.role == Role.CODE]
    counting = [column for column in coded if counts(layout.values(column))]
    if counting != coded:  # a column that only counts the rows gives way to one of real codes
        named |= dict.fromkeys(counting, Meaning(Role.IGNORE))
    meanings = given | {column: one for column, one in named.items() if column not in given}
    _assign(layout, meanings)
    width = max((len(row.cells) for row in layout.rows), default=0)
    guess_columns(layout, [c for c in range(width) if c not in meanings and layout.values(c)])
    return layout


def _chosen_meaning(text: str) -> Meaning:
    if text in (*_SINGLE, Role.TIER, Role.IGNORE):
        return Meaning(Role(text))
    if (meaning := meaning_of(text)) and meaning.role != Role.IGNORE:
        return meaning
    raise ValidationError(
        _("A chart has no “%(name)s”. Choose one of: %(choices)s.")
        % {"name": text, "choices": ", ".join((*_SINGLE, Role.TIER, Role.IGNORE))}
    )


def _is_data(header: Header, rows: Sequence[Row]) -> bool:
    """Whether what passed for a header is the first entry: `GOV` over `GOV1000`, or a `Fons`."""
    known = [label for label in header.labels if meaning_of(label)]
    if len(known) > 1:
        return False
    for column, label in enumerate(header.labels):
        below = [
            text
            for row in rows[:100]
            if row.number > header.number and (text := cell_at(row, column))
        ]
        if label and level_named(label) and most(below, level_named):
            return True
        if not known and label and any(text.startswith(label) for text in below):
            return True
    return not known and not any(
        label
        and not looks_like_code(label)
        and most([cell_at(r, c) for r in rows[:100]], looks_like_code, 0.5)
        for c, label in enumerate(header.labels)
    )


def _unstaggered(rows: list[Row]) -> list[Row]:
    """A code and its name that step to the right at each level become code, name and depth."""
    pairs = {
        row.number: [*row.cells[-2:], str(len(row.cells) - 1)]
        for row in rows
        if len(row.cells) > 1 and not any(row.cells[:-2]) and looks_like_code(row.cells[-2])
    }
    others = [row for row in rows if row.number not in pairs]
    if len({pair[2] for pair in pairs.values()}) < 2 or len(others) * 4 > len(rows):
        return rows
    return [Row(r.number, pairs.get(r.number) or ["", " ".join(r.cells).strip()]) for r in rows]


def _assign(layout: Layout, meanings: Mapping[int, Meaning]) -> None:
    columns = layout.columns
    for column, (role, level) in meanings.items():
        values = layout.values(column)
        if role == Role.TIER and values:
            layout.tiers.append(Tier(column, None, level))
        elif role in _SINGLE and (values or role == Role.PARENT):
            columns.setdefault(role, column)
    layout.tiers.sort(key=lambda tier: tier.name)
    codes = [c for c, one in sorted(meanings.items()) if one.role in (Role.TIER_CODE, Role.CODE)]
    if len(codes) > 1 or Role.CODE not in columns:
        _pair_codes(layout, codes)
    _merge_lone_tier(layout)
    spare = next((c for c, one in meanings.items() if one.role == Role.SPARE), None)
    named = any(not most(layout.values(tier.name), looks_like_code) for tier in layout.tiers)
    if spare is not None and not named and not columns.keys() & {Role.NAME, Role.PATH}:
        columns[Role.NAME] = spare
    if (
        Role.ID in columns
        and Role.CODE not in columns
        and most(layout.values(columns[Role.ID]), lambda v: len(v) <= 20)
    ):
        columns[Role.CODE] = columns.pop(Role.ID)


def _merge_lone_tier(layout: Layout) -> None:
    """A lone column headed "Series" may hold the whole chart, sections too."""
    if len(layout.tiers) != 1 or Role.NAME in layout.columns:
        return
    codes = layout.columns.get(Role.CODE, layout.tiers[0].code)
    if Role.PARENT in layout.columns or (codes is not None and are_nested(layout.values(codes))):
        layout.columns[Role.NAME] = layout.tiers.pop().name
        layout.columns |= {} if codes is None else {Role.CODE: codes}


def _pair_codes(layout: Layout, codes: list[int]) -> None:
    """Give each tier the column of codes beside it: all on the left, or all on the right."""
    by_name = {tier.name: tier for tier in layout.tiers}
    step = max((1, -1), key=lambda step: sum(code + step in by_name for code in codes))
    for code in codes:
        if tier := by_name.get(code + step):
            tier.code = code
            if layout.columns.get(Role.CODE) == code:
                del layout.columns[Role.CODE]
    for code in codes:
        if code not in layout.used:
            layout.columns.setdefault(Role.CODE, code)
