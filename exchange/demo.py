"""The fictional archive in fixtures/demo/, written through the ordinary actions."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from django.conf import settings

from accounts.models import User
from classification.models import Entry, FondsGroup, Subdivision
from descriptions.actions.charts import save_in_chart
from descriptions.actions.delete import delete_card
from descriptions.actions.save import save_card
from descriptions.actions.terms import save_term
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.planning import make_plan
from descriptions.cards import CardData, Kept, Place
from descriptions.dates import parse_period
from descriptions.drafting import blank_card
from descriptions.editing import Edit, review
from descriptions.method import ELEMENTS, Element, State
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.publishing.records import catch_up
from descriptions.publishing.survey import publishing
from descriptions.selection import Selection
from descriptions.surroundings import describe_one
from exchange.demo_files import attach_demo_files
from history.database import write_lock
from history.models import Action
from history.recording import change_set
from tables.catalogue import CENTRES
from tables.models import Term

Table = dict[str, Any]  # of a TOML file

_BY_NAME = {element.name: element for element in ELEMENTS}
_FILLED_BY_THE_ARCHIVE = (
    *(el.building, el.location, el.other_containers, el.producers),
    *(el.subjects, el.names, el.places),
)


@dataclass
class DemoCard:
    """A card of the demo's files, with its templates applied."""

    format: int
    centre: str
    aim: State
    typed: dict[Element, str]
    later: dict[Element, str]
    deleted: bool
    documents: list["DemoCard"]

    def family(self) -> Iterator["DemoCard"]:
        yield self
        for document in self.documents:
            yield from document.family()


def load_demo(by: User | None = None) -> None:
    """Fill an empty archive, whole or not at all. By default, as its first administrator."""
    by = by or User.objects.administrators().order_by("pk").first() or User.command_line()
    archive = _read("archive")
    all_fonds = [_read(name) for name in archive["fonds"]]
    cards = {fonds["code"]: _cards_of(fonds, archive["templates"]) for fonds in all_fonds}
    with write_lock():
        centres = _add_centres(archive["centres"], by)
        every_card = [one for own in cards.values() for card in own for one in card.family()]
        _add_terms(every_card, archive["proposed_subjects"], by)
        groups = _add_groups(archive["groups"], by)
        saved = []
        for fonds in all_fonds:
            root = _add_chart(fonds, groups[fonds["group"]], by)
            for card in cards[root.code]:
                saved += _add_card(card, root, None, centres[card.centre], by)
        attach_demo_files(by)
        _publish(archive["published_although"], by)
        for card, stored in saved:
            if card.later:
                save_card(describe_one(pk=stored.pk).card, Edit(card.later, card.aim), by=by)
            if card.deleted:
                delete_card(stored.uuid, by=by)


def _publish(although: str, by: User) -> None:
    finished = Card.objects.exclude(state=State.DRAFT)
    fragile = finished.filter(term_links__term__name=although)
    for cards, with_restricted in ((finished, False), (fragile, True)):
        selection = Selection(tuple(cards.values_list("uuid", flat=True)))
        operation = publishing(selection, with_restricted=with_restricted)
        apply_plan(make_plan(selection, operation, by=by), by=by)
    catch_up()


def _read(name: str) -> Table:
    return tomllib.loads((settings.FIXTURES_DIR / "demo" / f"{name}.toml").read_text("utf-8"))


def _cards_of(fonds: Table, shared_templates: Table) -> list[DemoCard]:
    templates = shared_templates | fonds["templates"]

    def filled(written: Table) -> Table:
        values: Table = {}
        for name in written.get("like", "").split():
            values |= filled(templates[name])
        return values | {key: value for key, value in written.items() if key != "like"}

    def card(written: Table) -> DemoCard:
        values = filled(written)
        for element in ELEMENTS:  # a template may serve several formats
            if values["format"] not in element.formats and element.name not in written:
                values.pop(element.name, None)
        return DemoCard(
            format=values.pop("format"),
            centre=values.pop("centre", fonds["centre"]),
            aim=State(values.pop("state", State.COMPLETE)),
            later=_typed(values.pop("later", {})),
            deleted=values.pop("deleted", False),
            documents=[card(document) for document in values.pop("documents", ())],
            typed=_typed(values),  # last: what is left are the elements
        )

    return [card(written) for written in fonds["cards"]]


def _typed(values: Table) -> dict[Element, str]:
    typed = {_BY_NAME[name]: text for name, text in values.items() if name != "dates"}
    if "dates" in values:
        period = parse_period(values["dates"])
        typed |= {el.start_date: str(period.start), el.end_date: str(period.end)}
    return typed


def _add_centres(listed: list[Table], by: User) -> dict[str, Term]:
    centres = [Term(table=CENTRES.key, **centre) for centre in listed]
    for centre in centres:
        save_term(centre, by=by)
    return {centre.short_code: centre for centre in centres}


def _add_terms(cards: list[DemoCard], proposed: list[str], by: User) -> None:
    for table in dict.fromkeys(element.support_table for element in _FILLED_BY_THE_ARCHIVE):
        names = {
            name
            for card in cards
            for element, text in (*card.typed.items(), *card.later.items())
            if element.table == table.key
            for name in element.split(text)
        }
        with change_set(Action.TABLE, by, table.name) as changeset:
            for name in sorted(names):
                term = Term(table=table.key, name=name)
                if table is el.subjects.support_table and name in proposed:
                    term.status, term.proposed_by_id = Term.Status.PROPOSED, by.pk
                save_term(term, by=by, within=changeset)


def _add_groups(listed: list[Table], by: User) -> dict[str, FondsGroup]:
    groups: dict[str, FondsGroup] = {}
    for group in listed:
        code, above = group["code"], groups.get(group.get("above", ""))
        groups[code] = FondsGroup(code=code, name=group["name"], parent=above)
        save_in_chart(groups[code], by=by)
    return groups


def _add_chart(fonds: Table, group: FondsGroup, by: User) -> Entry:
    root = Entry(code=fonds["code"], name=fonds["name"], group=group)
    entries: dict[str, Entry] = {}
    with change_set(Action.CHART, by, str(root)) as changeset:
        save_in_chart(root, by=by, within=changeset)
        for code, level, name, *above in fonds["chart"]:
            parent = entries[above[0]] if above else root
            entries[code] = Entry(code=code, name=name, level=level, parent=parent)
            save_in_chart(entries[code], by=by, within=changeset)
        for code, name, *specific_to in fonds.get("subdivisions", ()):
            entry = entries[specific_to[0]] if specific_to else root
            save_in_chart(Subdivision(entry=entry, code=code, name=name), by=by, within=changeset)
    return root


def _add_card(
    card: DemoCard, fonds: Entry, unit: CardData | None, centre: Term, by: User
) -> list[tuple[DemoCard, CardData]]:
    """Save a card and its documents. Returns each with what was stored."""
    code, _space, _subdivisions = card.typed.get(el.entry_code, "").partition(" ")
    entry = Entry.objects.get(parent__fonds=fonds, code=code) if code else fonds
    blank = blank_card(card.format, Place(entry.pk, unit.pk if unit else None), by=by)
    typed = card.typed if blank.is_unit else card.typed | {el.centre_code: centre.code}
    edit = Edit(typed, card.aim, centre_id=centre.pk)
    if card.aim != State.COMPLETE:
        misfits = {finding.element: finding.code for finding in review(blank, edit).errors}
        blank.kept = tuple(
            Kept(element.code, element.catalan, text, misfits[element])
            for element, text in typed.items()
            if element in misfits
        )
        edit = replace(edit, typed=typed | {element: "" for element in typed if element in misfits})
    stored = save_card(blank, edit, by=by).card
    inside = [_add_card(document, fonds, stored, centre, by) for document in card.documents]
    return [(card, stored), *(one for family in inside for one in family)]
