"""A small archive for tests, built through the ordinary actions."""

from accounts.models import User
from classification.models import Entry
from descriptions.actions.charts import save_in_chart
from descriptions.actions.save import create_card, save_card
from descriptions.actions.terms import save_term
from descriptions.cards import Place
from descriptions.editing import Edit
from descriptions.method import BY_CODE, State
from descriptions.surroundings import describe_one
from tables.models import Term

AMDS = "ESP724/CAT/0801930008/AMDS"

MINIMUM = {
    "1.4.1": "Textual",
    "1.5.1": "Dipòsit central",
    "2.3.1": "Llicència d'obres",
    "2.3.4": "Serveis tècnics",
    "2.4.1": "30.10.1997",
    "2.4.2": "05.12.2000",
    "2.6.1": "Paper",
    "2.7.2": "1 expedient",
    "2.9.1": "OBRES",
    "3.1": "Transferència",
}


def typed(values):
    return {BY_CODE[code]: value for code, value in values.items()}


class Archive:
    """The fonds FMC, with Q100 > Q127 described by the centre AMDS, and a few terms."""

    def __init__(self):
        self.by = User.command_line()
        self.fonds = self.entry("FMC", "Fons Municipal Contemporani")
        self.section = self.entry("Q100", "Urbanisme", self.fonds, "Secció")
        self.series = self.entry("Q127", "Obres majors", self.section, "Sèrie")
        self.building = self.term("buildings", "Dipòsit central")
        self.producer = self.term("producers", "Serveis tècnics")
        self.subject = self.term("subjects", "OBRES")
        self.series_card = self.card(1, {"1.1.1": AMDS})

    def entry(self, code, name, parent=None, level=""):
        entry = Entry(code=code, name=name, parent=parent, level=level)
        save_in_chart(entry, by=self.by)
        return entry

    def term(self, table, name, **more):
        term = Term(table=table, name=name, **more)
        save_term(term, by=self.by)
        return term

    def card(self, format, values=None, *, entry=None, inside=None, by=None, aim=State.DRAFT):
        place = Place((entry or self.series).pk, inside.pk if inside else None)
        return create_card(format, place, typed(values or {}), by=by or self.by, aim=aim).card

    def file(self, number="97/715", values=None, **options):
        """A complete file."""
        return self.card(2, MINIMUM | {"1.1.5": number} | (values or {}), **options)

    def edit(self, card, values=None, *, by=None, **options):
        """Edit the card as it stands now."""
        edit = Edit(typed(values or {}), **{"aim": State.DRAFT} | options)
        return save_card(self.read(card).card, edit, by=by or self.by)

    def read(self, card):
        return describe_one(uuid=card.uuid)
