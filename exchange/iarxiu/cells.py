"""What a package says of a unit, as the cells of a draft and as exchange values."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classification.levels import Level
from descriptions.cards import WORDING, Kept
from descriptions.method import Element
from descriptions.method import elements as el
from descriptions.publishing.restrictions import FREE_ACCESS
from descriptions.validation.findings import Finding, Severity, quoted
from exchange import targets
from exchange.iarxiu import fields as f
from exchange.iarxiu.crosswalk import DOCUMENT_LEVEL, ELEMENT_OF, FILE_LEVEL, TYPE_OF_FORMAT
from exchange.iarxiu.instants import day_of
from exchange.iarxiu.profile import IARXIU
from exchange.iarxiu.reading.structure import ReadUnit
from exchange.importing.drafts import Cell, Draft, Hint
from exchange.values.fields import Field
from tables.folding import key_of

READ_INTO = ELEMENT_OF | {f.reference: el.original_number}
_FORMAT_OF_TYPE = {type: format for format, type in TYPE_OF_FORMAT.items()}
_FORMAT_OF_TYPE |= {"Plànol": 6, "Plànols": 6}
_EMPTY_LABELS = {"MD_expedient", "sub_expedient", "MD_document", "expedient"}
_LISTS = (f.producer, f.descriptors)


def fill_draft(draft: Draft, unit: ReadUnit) -> dict[str, str]:
    """Returns the exchange values: what the method has no element for."""
    said = {name: text.strip() for name, text in unit.block.values.items() if text.strip()}
    above = unit.parent.block.values if unit.parent else {}
    _put(draft, el.level, f.level, Level.FILE.value if unit.is_file else Level.DOCUMENT.value)
    entered = {}
    for name, text in said.items():
        field = IARXIU.fields[name]
        if field is f.level:
            if key_of(text) != key_of(FILE_LEVEL if unit.is_file else DOCUMENT_LEVEL):
                draft.kept += (Kept(el.level.code, name, text, WORDING),)
        elif field in (f.class_code, f.series) and above.get(name, "").strip() == text:
            continue
        elif field in READ_INTO and (field, key_of(text)) != (f.support, key_of(f.ELECTRONIC)):
            _read_into_card(draft, field, text)
        elif value := _exchange_value(draft, field, text):
            entered[name] = value
    if format := _FORMAT_OF_TYPE.get(entered.get(f.document_type.name, "")):
        draft.cells[targets.FORMAT] = (Cell(f.document_type.name, str(int(format))),)
    labels = (one for one in unit.labels if one not in _EMPTY_LABELS and one not in said.values())
    draft.kept += tuple(Kept(None, "LABEL", label, WORDING) for label in dict.fromkeys(labels))
    _keep_others(draft, [*unit.block.others, *unit.others])
    return entered


def _read_into_card(draft: Draft, field: Field, text: str) -> None:
    element = READ_INTO[field]
    if isinstance(field, f.InstantField) and (day := day_of(text)):
        if text[11:] not in ("", "00:00:00", "23:59:59"):
            draft.kept += (Kept(element.code, field.name, text, WORDING),)
        text = str(day)
    elif field is f.access and f.fitted(field, text) == f.PUBLIC:
        text = FREE_ACCESS
    _put(draft, element, field, text)


def _put(draft: Draft, element: Element, field: Field, text: str) -> None:
    hint = Hint.NONE if field in _LISTS else Hint.WHOLE
    draft.cells[element.code] = (Cell(field.name, text, hint),)


def _exchange_value(draft: Draft, field: Field, text: str) -> str:
    try:
        return "\n".join(field.read(text))
    except ValidationError:
        code = "not-in-table" if field.choices else "unreadable"
        message = _("iArxiu does not take “%(value)s” as %(field)s, so it is kept aside.")
        draft.note(
            Finding(code, None, message % {"value": quoted(text), "field": field.name}, text)
        )
        draft.kept += (Kept(None, field.name, text, "no-element"),)
        return ""


def _keep_others(draft: Draft, others: list[tuple[str, str]]) -> None:
    if others:
        draft.kept += tuple(Kept(None, *other, "no-element") for other in dict.fromkeys(others))
        names = quoted(", ".join(dict.fromkeys(name for name, _text in others)))
        message = _("What is not of iArxiu's four vocabularies is kept aside: %(names)s")
        draft.note(Finding("no-element", None, message % {"names": names}, severity=Severity.INFO))
