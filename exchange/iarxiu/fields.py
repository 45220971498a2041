"""The elements of iArxiu's vocabularies. Two vocabularies that share a name share the element."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from django.core.exceptions import ValidationError
from django.utils.translation import gettext, pgettext_lazy

from descriptions.dates import Unreadable, parse_date
from exchange.iarxiu.document_types import DOCUMENT_TYPES
from exchange.iarxiu.instants import day_of, instant_of, is_instant
from exchange.values.fields import Field

PUBLIC, RESTRICTED = "Accés públic", "Accés restringit"
DETACHED = "Independent (detached)"
ELECTRONIC = "Electrònic"


@dataclass(frozen=True, eq=False)
class InstantField(Field):
    latest: bool = False  # a date without a time stands for its last instant

    def read_one(self, value: str) -> str:
        if is_instant(value):
            return value
        with suppress(Unreadable):
            return instant_of(day_of(value) or parse_date(value), latest=self.latest)
        raise ValidationError(gettext("Write a date, as 03.05.1970 or 1970-05-03T09:30:00."))


class NumberField(Field):
    def read_one(self, value: str) -> str:
        if not re.fullmatch(r"\+?[0-9]{1,18}", value):
            raise ValidationError(gettext("Write a whole number, without points or letters."))
        return value


_Own = partial(Field, handed_down=False)  # true of one unit, and not of all that it holds
_Instant = partial(InstantField, handed_down=False)
_EVIDENCE = (
    "Sense evidència (identificació al·legada)",
    "Evidència d'entitat",
    "Evidència d'origen de dades",
    "Evidència d'autenticitat",
    "Evidència de signatura electrònica",
    "Evidència completa de signatura electrònica",
    "Evidència de llarga durada de signatura electrònica",
)
_PROFILES = ("BES", "EPES", "T", "C", "X", "X-L", "A")
_SIGNATURE_FORMATS = (
    *("CMS", *(f"CAdES-{profile}" for profile in _PROFILES)),
    *("XMLDsig", *(f"XAdES-{profile}" for profile in _PROFILES)),
    *("CSV", "XAdES internally detached signature", "XAdES enveloped signature"),
    *("CAdES detached/explicit signature", "CAdES attached/implicit signature"),
    *("PAdES", "Tiquet PSIS"),
)
_SIGNATURE_KINDS = ("Embolcallant (enveloping)", "Incrustada (enveloped)", "Incrustada PDF")

# fmt: off
reference = _Own("codi_referencia", pgettext_lazy("iArxiu", "Reference code"))
file_number = _Own("numero_expedient", pgettext_lazy("iArxiu", "File number"))
document_number = _Own("numero_document", pgettext_lazy("iArxiu", "Document number"))
class_code = Field("codi_classificacio", pgettext_lazy("iArxiu", "Classification code"))
series = Field("titol_serie_documental", pgettext_lazy("iArxiu", "Title of the series"))
level = _Own("nivell_descripcio", pgettext_lazy("iArxiu", "Level of description"))
title = _Own("titol", pgettext_lazy("iArxiu", "Title"))
opened = _Instant("data_obertura", pgettext_lazy("iArxiu", "Date of opening"))
closed = _Instant("data_tancament", pgettext_lazy("iArxiu", "Date of closing"), latest=True)
created = _Instant("data_creacio", pgettext_lazy("iArxiu", "Date of creation"))
support = Field("suport", pgettext_lazy("iArxiu", "Support"), example=ELECTRONIC)
producer = Field("nom_productor", pgettext_lazy("iArxiu", "Producer"))
producing_unit = Field("unitat_productora", pgettext_lazy("iArxiu", "Producing unit"))
summary = _Own("descripcio", pgettext_lazy("iArxiu", "Description"))
descriptors = _Own("descriptors", pgettext_lazy("iArxiu", "Descriptors"))
related = _Own("documentacio_relacionada", pgettext_lazy("iArxiu", "Related files"))
relation = _Own("tipus_relacio", pgettext_lazy("iArxiu", "Kind of relation"))
document_type = Field("tipus_document", pgettext_lazy("iArxiu", "Type of document"),
                      choices=DOCUMENT_TYPES)
access = Field("classificacio_seguretat_acces", pgettext_lazy("iArxiu", "Access"),
               choices=(PUBLIC, RESTRICTED))
sensitivity = Field("sensibilitat_dades_LOPD",
                    pgettext_lazy("iArxiu", "Sensitivity of personal data"),
                    choices=("Nivell baix", "Nivell mig", "Nivell alt"))
evidence = Field("nivell_classificacio_evidencial", pgettext_lazy("iArxiu", "Level of evidence"),
                 choices=_EVIDENCE)
essential = Field("document_essencial", pgettext_lazy("iArxiu", "Essential document"),
                  choices=("Sí", "No"))
volume_number = NumberField("identificador_volum", pgettext_lazy("iArxiu", "Number of the volume"),
                            handed_down=False)
volume_name = _Own("nom_volum", pgettext_lazy("iArxiu", "Name of the volume"))
volume_summary = _Own("descripcio_volum", pgettext_lazy("iArxiu", "Description of the volume"))
volume_support = Field("suport_volum", pgettext_lazy("iArxiu", "Support of the volume"))
main_file = _Own("expedient_principal", pgettext_lazy("iArxiu", "Main file"))
group_summary = Field("descripcio_agrupador", pgettext_lazy("iArxiu", "Description of the group"))
group_id = Field("id_agrupador", pgettext_lazy("iArxiu", "Identifier of the group"))
party = _Own("interessat", pgettext_lazy("iArxiu", "Interested party"))
# fmt: on

# Nobody types these, so they need no label: they are read from a signature, or came in a package.
signature_id = Field("identificador", "")
signed_file = Field("identificador_document", "")
signature_kind = Field("tipus_signatura", "", choices=(*_SIGNATURE_KINDS, DETACHED))
signature_format = Field("format_signatura", "", choices=_SIGNATURE_FORMATS)
signed_at = InstantField("data_signatura", "")
validated_at = InstantField("data_validacio", "")
validation = Field("evidencia_validacio", "")
signer = Field("nom_signatari", "")
signer_id = Field("identificador_signatari", "")
organisation = Field("organitzacio", "")
signer_unit = Field("unitat_organica", "")
policy = Field("politica_signatura", "")
content_kind = Field("tipus_contingut", "", choices=("Binari", "XML"))
certificate_level = Field("nivell_classificacio_certificat", "")


def fitted(field: Field, text: str) -> str | None:
    """The text as its element's type demands it, or None if it cannot be."""
    if type(field) is Field and not field.choices:
        return text
    try:
        return next(iter(field.read(text)), None)
    except ValidationError:
        return None
