"""What a card's own and inherited elements say in iArxiu's terms."""

from descriptions.dates import parse_date
from descriptions.description import Description
from descriptions.method import Element, Format
from descriptions.method import elements as el
from exchange.iarxiu import fields as f
from exchange.iarxiu.instants import instant_of
from exchange.values.fields import Field

FILE_LEVEL, DOCUMENT_LEVEL = "Unitat documental composta", "Unitat documental simple"

# The element that a field is written from, and that it is read into.
ELEMENT_OF: dict[Field, Element] = {
    f.file_number: el.file_number,
    f.document_number: el.document_number,
    f.class_code: el.entry_code,
    f.series: el.entry_name,
    f.title: el.title,
    f.opened: el.start_date,
    f.closed: el.end_date,
    f.created: el.start_date,
    f.support: el.support,
    f.producer: el.producers,
    f.summary: el.summary,
    f.descriptors: el.subjects,
    f.related: el.related_information,
    f.access: el.access_conditions,
}
TYPE_OF_FORMAT: dict[int, str] = {
    Format.PHOTOGRAPH: "Fotografia",
    Format.AUDIOVISUAL: "Enregistrament d'imatge en moviment",
    Format.SOUND: "Enregistrament sonor",
}


def from_card(one: Description) -> dict[str, tuple[str, ...]]:
    """Any condition of access restricts here: `Describer` knows which ones are free."""
    said = {field: one.get(element) for field, element in ELEMENT_OF.items()}
    for field, values in said.items():
        if isinstance(field, f.InstantField) and values:
            said[field] = (instant_of(parse_date(values[0]), latest=field.latest),)
    said[f.reference] = (one.reference_code,)
    said[f.level] = (FILE_LEVEL if one.card.is_composite else DOCUMENT_LEVEL,)
    said[f.document_number] = said[f.document_number] or one.get(el.register_number)
    said[f.descriptors] += (*one.get(el.names), *one.get(el.places))
    said[f.access] = (f.RESTRICTED,) if said[f.access] or one.get(el.access_rule) else ()
    if one.parent and one.card.is_composite:
        said[f.main_file] = one.parent.get(el.file_number)
    return {field.name: ("; ".join(values),) for field, values in said.items() if values}


def type_of(one: Description) -> str:
    """The `tipus_document` that a card's format or specific type leaves no doubt about."""
    if one.first(el.specific_type) == "Plànols":
        return "Plànol"
    return TYPE_OF_FORMAT.get(one.card.format, "")
