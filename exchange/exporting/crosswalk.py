"""Where each of AIDA's elements goes in the other norms. Read it as a table, one `Row` a line.

`says` are the elements that the row is about. `adds` follow them, each under its own name. Every
element that no row names goes to the notes, so none is lost. A norm is a column of this table.
"""

from typing import NamedTuple

from descriptions.method import ELEMENTS, Element
from descriptions.method import elements as el


class Row(NamedTuple):
    name: str
    isadg: str  # the element's number in that norm; "" where the norm has no such element
    nodac: str
    says: tuple[Element, ...] = ()
    adds: tuple[Element, ...] = ()


_CODES = (el.centre_code, el.fonds_code, el.entry_code, el.file_number, el.document_number)
_ACQUISITION = (el.transfer_number, el.acquisition_date, el.provenance)
_PHYSICAL = (
    *(el.scales, el.condition, el.duration, el.colour, el.sound, el.technique, el.emulsion),
    *(el.special_effects, el.image_types, el.technical_quality, el.sampling_quality),
    *(el.system_requirements, el.file_size, el.technical_notes, el.expiry_date),
)

# fmt: off
_ROWS = (
    #   name                  ISAD(G)  NODAC  says, adds
    Row("reference_code",     "3.1.1", "1.1", (), _CODES),
    Row("level",              "3.1.4", "1.2", (el.level,)),
    Row("title",              "3.1.2", "1.3", (el.title,)),  # 1.2.2 in format 0, 1.3.2 in format 1
    Row("dates",              "3.1.3", "1.4", (), (el.start_date, el.end_date,
                                                   el.date_comment, el.update_date)),
    Row("extent",             "3.1.5", "1.5", (el.linear_metres, el.extents),
                                              (el.support, el.dimensions)),
    Row("producer",           "3.2.1", "2.1", (el.producers,)),
    Row("producer_history",   "3.2.2", "2.2", (el.producer_history,)),
    Row("archival_history",   "3.2.3", "2.3", (el.archival_history,)),
    Row("acquisition",        "3.2.4", "2.4", (el.acquisition,), _ACQUISITION),
    Row("scope_and_content",  "3.3.1", "3.1", (el.summary,), (el.shots,)),
    Row("appraisal",          "3.3.2", "3.2", (el.appraisal_decision,), (el.retention_rule,)),
    Row("accruals",           "3.3.3", "3.3"),
    Row("arrangement",        "3.3.4", "3.4", (el.arrangement,)),
    Row("access",             "3.4.1", "4.1", (el.access_conditions,), (el.access_rule,)),
    Row("reproduction",       "3.4.2", "4.2", (el.reproduction_conditions,), (el.rights_holders,)),
    Row("languages",          "3.4.3", "4.3", (el.languages,)),
    Row("physical",           "3.4.4", "4.4", (), _PHYSICAL),
    Row("finding_aids",       "3.4.5", "4.5", (el.finding_aids,)),
    Row("originals",          "3.5.1", "5.1"),
    Row("copies",             "3.5.2", "5.2", (), (el.copy_call_number, el.copies)),
    Row("related",            "3.5.3", "5.3", (el.related_units,), (el.related_information,)),
    Row("bibliography",       "3.5.4", "5.4", (el.bibliography,), (el.publications,)),
    # These come from the card's history, and the rules from its format.
    Row("authors",            "3.7.1", ""),
    Row("description_dates",  "3.7.3", ""),
    Row("authors_and_dates",  "",      "7.1"),
    Row("sources",            "",      "7.2"),
    Row("rules",              "3.7.2", "7.3"),
)
# fmt: on

_NAMED = {element for row in _ROWS for element in (*row.says, *row.adds)}
NOTES = Row("notes", "3.6.1", "6.1", (), tuple(e for e in ELEMENTS if e not in _NAMED))
CROSSWALK = (*_ROWS, NOTES)
