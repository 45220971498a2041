"""The method's 29 support tables."""

from dataclasses import dataclass

from django.utils.translation import gettext
from django.utils.translation import gettext_noop as _


@dataclass(frozen=True, eq=False)
class Table:
    key: str
    name: str  # in Catalan, as in the manual
    validated: bool = True  # an auxiliary table also takes free text
    own: bool = False  # each archive fills it itself, so an import may add to it
    chart: bool = False  # its values are chart entries, not terms
    closed: bool = False  # the method fixes its terms

    @property
    def label(self) -> str:
        return gettext(self.name)

    @property
    def takes_remarks(self) -> bool:
        """Whether words after a term are a remark. After a name they make another name."""
        return not self.validated and not self.own


_TABLES = (
    Table("centres", _("Codi de centre")),
    Table("fonds", _("Quadre d'organització de fons"), own=True, chart=True),
    Table("classification", _("Quadre de classificació"), own=True, chart=True),
    Table("general_types", _("Tipus general de document")),
    Table("specific_types", _("Tipus específic de document")),
    Table("traditions", _("Tradició documental")),
    Table("buildings", _("Edificis"), own=True),
    Table("containers", _("Contenidors"), validated=False),
    Table("levels", _("Nivells"), closed=True),
    Table("orderings", _("Sistema d'ordenació"), validated=False),
    Table("producers", _("Òrgans productors"), own=True),
    Table("supports", _("Suport")),
    Table("dimensions", _("Format"), validated=False),
    Table("conditions", _("Estat de conservació"), validated=False),
    Table("languages", _("Idiomes"), validated=False),
    Table("colours", _("Cromia")),
    Table("sounds", _("So")),
    Table("techniques", _("Tècnica")),
    Table("emulsions", _("Emulsió")),
    Table("image_types", _("Tipus d'imatge")),
    Table("qualities", _("Qualitat tècnica")),
    Table("electronic_resources", _("Recursos electrònics"), validated=False),
    Table("subjects", _("Descriptors de matèries"), own=True),
    Table("names", _("Descriptors onomàstics"), validated=False, own=True),
    Table("places", _("Descriptors geogràfics"), validated=False, own=True),
    Table("acquisitions", _("Modalitat d'ingrés")),
    Table("appraisals", _("Tria")),
    Table("access", _("Condicions d'accés"), validated=False),
    Table("reproduction", _("Condicions de reproducció"), validated=False),
)
TABLES = {table.key: table for table in _TABLES}
TERM_TABLES = {table.key: table for table in _TABLES if not table.chart}
CENTRES = TABLES["centres"]


def table_choices() -> list[tuple[str, str]]:
    return [(table.key, table.label) for table in TERM_TABLES.values()]
