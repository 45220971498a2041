"""The metadata of ENI 1.0, and those that @rchivA adds. Each has the name that the XML gives it."""

import re
from dataclasses import dataclass
from functools import partial

from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from exchange.archiva import code_lists as lists
from exchange.iarxiu.fields import InstantField
from exchange.values.fields import Field

DIR3 = "[A-Z][A-Z0-9][0-9]{7}"
_OWN_PART = "[A-Za-z0-9][A-Za-z0-9_.-]{0,29}"
FILE_IDENTIFIER = re.compile(f"ES_{DIR3}_[0-9]{{4}}_EXP_{_OWN_PART}")
DOCUMENT_IDENTIFIER = re.compile(f"ES_{DIR3}_[0-9]{{4}}_(?!EXP_){_OWN_PART}")


@dataclass(frozen=True, eq=False, kw_only=True)
class CodeField(Field):
    pattern: str
    advice: StrOrPromise

    def read_one(self, value: str) -> str:
        for spelling in (value, value.upper(), value.capitalize()):
            if re.fullmatch(self.pattern, spelling):
                return spelling
        raise ValidationError(str(self.advice))


def _listed(name: str, label: StrOrPromise, names: lists.Names, handed_down: bool = True) -> Field:
    return Field(name, label, choices=tuple(names), names=names, handed_down=handed_down)


_Own = partial(Field, handed_down=False)  # true of one unit, and not of all that it holds
_Instant = partial(InstantField, handed_down=False)
_Body = partial(CodeField, pattern=DIR3, advice=_("Write a DIR3 code, such as L01080193."))
_IDENTIFIER = _("Write ES_, the DIR3 code, the year and at most 30 characters, parted by _.")
_YEARS = _("Write a number of years.")

# fmt: off
destination = _Body("identificadorArchivoDestino", pgettext_lazy("ENI", "Receiving archive (DIR3)"),
                    example="A01002820")
organ = _Body("Organo", pgettext_lazy("ENI", "Producing body (DIR3)"), many=True,
              example="L01080193")
office = Field("UnidadAdministrativa", pgettext_lazy("ENI", "Code of the transferring unit"))
sia = CodeField("IdentificadorSIA", pgettext_lazy("ENI", "Procedure in the SIA"),
                pattern=f"[0-9]{{7}}|{DIR3}_PRO_{_OWN_PART}",
                advice=_("Write seven digits or, if it is not in the SIA, DIR3_PRO_code."))
rpa = CodeField("IdentificadorRPA", pgettext_lazy("ENI", "Procedure in the RPA"),
                pattern="[0-9]{7}", advice=_("Write seven digits, with any zeros in front."))
phase = _listed("FaseArchivo", pgettext_lazy("ENI", "Stage of archiving"), lists.PHASES)
transfer_term = CodeField("PlazoTransferencia", pgettext_lazy("ENI", "Years until its transfer"),
                          pattern="[0-9]{1,3}", advice=_YEARS)

identifier = CodeField("Identificador", pgettext_lazy("ENI", "ENI identifier"), handed_down=False,
                       pattern=f"{FILE_IDENTIFIER.pattern}|{DOCUMENT_IDENTIFIER.pattern}",
                       advice=_IDENTIFIER)
title = _Own("NombreNatural", pgettext_lazy("ENI", "Title"))
source = Field("FuenteOrigen", pgettext_lazy("ENI", "System where it was made"), example="INSIDE")
opened = _Instant("FechaAperturaExpediente", pgettext_lazy("ENI", "Date of opening"))
closed = _Instant("FechaFin", pgettext_lazy("ENI", "Date of closing"), latest=True)
state = _listed("Estado", pgettext_lazy("ENI", "State of the file"), lists.STATES)
start = _listed("TipoInicio", pgettext_lazy("ENI", "Begun by"), lists.ORIGINS)
parties = _Own("Interesado", pgettext_lazy("ENI", "Interested party (NIF or DIR3)"), many=True)
class_code = Field("CodigoClasificacion", pgettext_lazy("ENI", "Classification code"))
series = Field("SerieDocumental", pgettext_lazy("ENI", "Title of the series"))
chart_kind = _listed("TipoClasificacion", pgettext_lazy("ENI", "Kind of chart"), lists.CHARTS)

appraisal = _listed("CodigoCalificacion", pgettext_lazy("ENI", "Appraisal"), lists.APPRAISALS)
retention = CodeField("PlazoConservacion", pgettext_lazy("ENI", "Years that it is kept"),
                      pattern="[0-9]{1,3}|Indefinido",
                      advice=_("Write a number of years, or “Indefinido”."))
access = _listed("TipoAcceso", pgettext_lazy("ENI", "Access"), lists.ACCESS)
limitation = _listed("CodigoCausaLimitacion", pgettext_lazy("ENI", "Ground of its access"),
                     lists.LIMITATIONS)
reuse = Field("CondicionesReutilizacion", pgettext_lazy("ENI", "Conditions of reuse"))

document_type = _listed("TipoDocumental", pgettext_lazy("ENI", "Type of document"), lists.TYPES)
origin = _listed("OrigenCiudadanoAdministracion", pgettext_lazy("ENI", "Document made by"),
                 lists.ORIGINS)
elaboration = _listed("EstadoElaboracion", pgettext_lazy("ENI", "Original or copy"),
                      lists.ELABORATIONS)
copy_of = CodeField("IdentificadorDocumentoOrigen", pgettext_lazy("ENI", "Document that it copies"),
                    handed_down=False, pattern=DOCUMENT_IDENTIFIER.pattern, advice=_IDENTIFIER)
captured = _Instant("FechaCaptura", pgettext_lazy("ENI", "Date of capture"))
csv = _Own("ValorCSV", pgettext_lazy("ENI", "Secure verification code (CSV)"))
csv_rule = Field("RegulacionGeneracionCSV", pgettext_lazy("ENI", "Rule that governs the CSV"))

entry_kind = _listed("TipoAsientoRegistral", pgettext_lazy("ENI", "Kind of registry entry"),
                     lists.REGISTRY_ENTRIES)
entry_office = Field("CodigoOficinaRegistro", pgettext_lazy("ENI", "Code of the registry office"))
entry_date = _Instant("FechaAsientoRegistral", pgettext_lazy("ENI", "Date of the registry entry"))
entry_number = _Own("NumeroAsientoRegistral", pgettext_lazy("ENI", "Number of the registry entry"))
# fmt: on

REGISTRY = (entry_kind, entry_office, entry_date, entry_number)
# What stands outside the ENI element, in the manual's order.
ADDED_TO_FILES = (
    *(title, source, closed, office, start, rpa, sia, class_code, series, chart_kind),
    *(appraisal, retention, phase, transfer_term, access, limitation, reuse, *REGISTRY),
)
ADDED_TO_DOCUMENTS = (title, source, *REGISTRY)
ENI_OF_FILES = (identifier, organ, opened, sia, state, parties)
ENI_OF_DOCUMENTS = (
    *(identifier, organ, captured, origin, elaboration, copy_of, document_type, csv, csv_rule),
)
OF_FILES = (destination, *ENI_OF_FILES, *ADDED_TO_FILES)
OF_DOCUMENTS = (*ENI_OF_DOCUMENTS, *ADDED_TO_DOCUMENTS)
