"""A card in qualified Dublin Core, under the field names of BCNROC. OAI-PMH reads it too."""

from contextlib import suppress

from django.utils.translation import gettext as _

from descriptions.dates import AidaDate, Unreadable, parse_date, parse_period
from descriptions.description import Description
from descriptions.method import Element, Format
from descriptions.method import elements as el
from descriptions.validation.values import reserve_period
from exchange.ead.languages import language_code

Fields = dict[str, tuple[str, ...]]

_COPIED: dict[str, tuple[Element, ...]] = {
    "coverage.spatial": (el.places,),
    "description": (el.description_notes, el.date_comment),
    "description.abstract": (el.summary,),
    "description.tableofcontents": (el.relations, el.shots),
    "format.extent": (el.linear_metres, el.extents, el.duration, el.dimensions, el.file_size),
    "format.medium": (el.support,),
    "provenance": (el.archival_history,),
    "publisher": (el.publisher,),
    "relation": (el.related_units, el.related_information),
    "relation.isreferencedby": (el.bibliography, el.publications),
    "rights": (el.reproduction_conditions,),
    "rights.accessRights": (el.access_conditions,),
    "rights.holder": (el.rights_holders,),
    "subject": (el.subjects, el.names),
    "subject.forma": (el.specific_type,),
}
_DCMI_TYPES: dict[int, str] = {
    Format.PHOTOGRAPH: "StillImage",
    Format.AUDIOVISUAL: "MovingImage",
    Format.SOUND: "Sound",
    Format.VISUAL: "StillImage",
    Format.TEXTUAL: "Text",
}
# The techniques (2.6.9) that are file formats.
_MEDIA_TYPES = {
    "BMP": "image/bmp",
    "GIF": "image/gif",
    "JPG": "image/jpeg",
    "TIFF": "image/tiff",
    "DOC": "application/msword",
}


def dublin_core(one: Description) -> Fields:
    """Only what the card says or inherits: a field that it leaves empty is left out."""
    get = one.get
    fields = {
        name: tuple([value for element in elements for value in get(element)])
        for name, elements in _COPIED.items()
    }
    authors, producers = get(el.authors), get(el.producers)
    others = (*(producers if authors else ()), *get(el.depicted_authors))
    fields |= {
        "title": (one.title,),
        "contributor.author": authors or producers,
        "contributor.other": (*others, *get(el.reproduction_authors)),
        "format": (_MEDIA_TYPES.get(one.first(el.technique), ""),),
        "identifier.other": (one.reference_code, one.card.uuid.urn),
        "language": tuple([language_code(name) or name for name in get(el.languages)]),
        "relation.ispartof": _wholes(one),
        "rights.valid": (_end_of_reserve(one.first(el.access_conditions)),),
        "type": (_DCMI_TYPES.get(one.card.format, "Collection"),),
    }
    _add_dates(fields, one)
    tidy = ((name, tuple(dict.fromkeys(filter(None, held)))) for name, held in fields.items())
    return {name: held for name, held in tidy if held}


def _add_dates(fields: Fields, one: Description) -> None:
    dates = [parse_date(text) for text in (*one.get(el.start_date), *one.get(el.end_date))]
    covered = [_interval(dates[0], dates[-1])] if len({date.iso for date in dates}) > 1 else []
    for period in map(parse_period, one.get(el.depicted_period)):
        covered.append(_interval(period.start, period.end))
    fields["date.created"] = (dates[0].iso,) if dates else ()
    fields["coverage.temporal"] = tuple(covered)
    if any(date.supposed for date in dates):  # ISO 8601 cannot say so
        fields["description"] += (_("Supposed date: %(date)s") % {"date": one.dates},)


def _interval(start: AidaDate, end: AidaDate) -> str:
    return start.iso if start.iso == end.iso else f"{start.iso}/{end.iso}"


def _wholes(one: Description) -> tuple[str, ...]:
    """Its fonds, its place in the chart, and the unit that holds it."""
    if one.card.format == Format.FONDS:
        return ()
    entry = one.entry if one.card.is_unit else one.entry.parent
    wholes = [one.first(el.fonds_name), "" if entry.is_fonds else f"{entry.code} {entry.name}"]
    if one.parent:
        wholes.append(f"{one.parent.card.number} {one.parent.title}".strip())
    return tuple(wholes)


def _end_of_reserve(condition: str) -> str:
    with suppress(Unreadable):
        if period := reserve_period(condition):
            return period.end.iso
    return ""
