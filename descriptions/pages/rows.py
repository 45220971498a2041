"""A chart entry or a card as one line of a tree, a list or a breadcrumb."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple
from uuid import UUID

from django.db.models import OuterRef, QuerySet, Subquery
from django.utils.translation import gettext as _

from classification.levels import Level
from classification.lineage import Step
from classification.models import Entry
from descriptions.description import Description
from descriptions.method import Format, State
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.pages.addresses import card_url, entry_url
from descriptions.storage.keys import among

if TYPE_CHECKING:
    from descriptions.pages.runs import Run

ICONS = ("fonds", "grouping", "file", "photograph", "audiovisual", "sound", "visual", "text")
_NUMBERS = (el.file_number.name, el.document_number.name, el.register_number.name)


class Key(NamedTuple):
    """Where a row stands among its siblings. The primary key settles a tie."""

    position: str
    pk: int

    def __str__(self) -> str:
        return f"{self.pk}.{self.position}"


@dataclass(slots=True)
class Row:
    key: Key
    uuid: UUID | None  # None for a chart entry
    format: int
    code: str
    name: str
    level: str
    holder: str  # the node that it hangs from
    state: str = ""  # "" for an entry that has no card
    years: str = ""
    centre_id: int = 0
    has_children: bool = False
    runs: "list[Run]" = field(default_factory=list)  # what it holds, once open in the tree

    @property
    def node(self) -> str:
        return unit_node(self.key.pk) if self.uuid else entry_node(self.key.pk)

    @property
    def url(self) -> str:
        return card_url(self.uuid) if self.uuid else entry_url(self.key.pk)

    @property
    def icon(self) -> str:
        return ICONS[self.format]

    @property
    def kind(self) -> str:
        """Its level or, since all documents have the same one, its format."""
        if self.format <= Format.COMPOSITE and self.level in Level.values:
            return str(Level(self.level).label)
        return str(Format(self.format).label)

    @property
    def state_label(self) -> str:
        return str(State(self.state).label)


def entry_node(pk: int | None) -> str:
    """The name of a node in the tree. The fonds hang from `e0`."""
    return f"e{pk or 0}"


def unit_node(pk: int) -> str:
    return f"u{pk}"


def years(earliest: int | None, latest: int | None) -> str:
    return "–".join(dict.fromkeys(str(day // 10_000) for day in (earliest, latest) if day))


def row_of_entry(entry: Entry | Step) -> Row:
    format = Format.GROUPING if entry.parent_id else Format.FONDS
    key, holder = Key(entry.position, entry.pk), entry_node(entry.parent_id)
    return Row(key, None, format, entry.code, entry.name, entry.level, holder)


def row_of(one: Description) -> Row:
    card = one.card
    return Row(
        Key(card.position, card.pk),
        card.uuid,
        card.format,
        card.number if card.is_unit else one.entry.code,
        one.title or _("Untitled"),
        card.first(el.level) if card.is_unit else one.entry.level,
        unit_node(card.parent_id) if card.parent_id else entry_node(card.entry_id),
        card.state,
        years(*one.span),
        card.centre_id,
    )


def entry_rows(entries: QuerySet[Entry], cards: QuerySet[Card]) -> list[Row]:
    """Each with the widest dates and the lowest state of its cards, one per centre."""
    units = cards.filter(entry=OuterRef("pk"), parent=None, position__gt="")
    # Asked only whether one exists, PostgreSQL scans the table. Asked for the first, it seeks.
    first = Subquery(units.order_by("position").values("pk")[:1])
    rows = {}
    columns = (*Step._fields, "lft", "rght", "first_unit")
    for *step, lft, rght, first_unit in entries.annotate(first_unit=first).values_list(*columns):
        rows[step[0]] = row = row_of_entry(Step(*step))
        row.has_children = bool(first_unit) or rght - lft > 1
    describing = cards.filter(entry__in=among(rows), parent=None, position="")
    days: dict[int, list[int]] = {}
    for pk, state, *span in describing.values_list("entry", "state", "earliest", "latest"):
        row, known = rows[pk], days.setdefault(pk, [])
        known += filter(None, span)
        row.years = years(min(known, default=None), max(known, default=None))
        row.state = min(row.state or state, state, key=State.values.index)
    return list(rows.values())


def unit_rows(cards: QuerySet[Card]) -> list[Row]:
    """Without reading the cards whole."""
    columns = ("pk", "uuid", "position", "format", "state", "earliest", "latest", "lft", "rght")
    links = ("centre_id", "entry_id", "parent_id")
    rows = []
    for card in cards.values(*columns, *links, *_NUMBERS, el.title.name, el.level.name):
        file, document, register = (card[name] for name in _NUMBERS)
        parent = card["parent_id"]
        rows.append(
            Row(
                Key(card["position"], card["pk"]),
                card["uuid"],
                card["format"],
                (file if card["format"] == Format.COMPOSITE else document or register) or "",
                card[el.title.name] or _("Untitled"),
                card[el.level.name] or "",
                unit_node(parent) if parent else entry_node(card["entry_id"]),
                card["state"],
                years(card["earliest"], card["latest"]),
                card["centre_id"],
                has_children=card["rght"] - card["lft"] > 1,
            )
        )
    return rows
