"""What goes around an ENI element to carry @rchivA's own metadata. The manual shows two ways."""

import re
from collections.abc import Iterable

from django.db import models
from django.utils.translation import gettext_lazy as _

from exchange.archiva import fields as f
from exchange.archiva.metadata import Metadata
from exchange.exporting.characters import escaped
from exchange.values.fields import Field

ENI = "http://administracionelectronica.gob.es/ENI/XSD/v1.0"
_ARCHIVE = "https://es.gob.archive/Archive/XSD/v1.0"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_TYPES = (
    'xmlns:xs="http://www.w3.org/2001/XMLSchema"'
    ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
)


class Wrapper(models.TextChoices):
    ARCHIVA = "archiva", _("That of a package for @rchivA")
    TOOLKIT = "toolkit", _("That of the input for @rchivA's toolkit")
    NONE = "none", _("None: plain ENI, for other systems")

    def around(self, kind: str, metadata: Metadata, added: Iterable[Field]) -> tuple[str, str]:
        """The text before the ENI element and after it. `kind` is its name."""
        if self == Wrapper.NONE:
            return _DECLARATION, "\n"
        values = "".join(self._added(one, metadata[one]) for one in added if metadata[one])
        names = f'xmlns="{ENI}/metadatosAdicionales" {_TYPES}'
        if self == Wrapper.TOOLKIT:
            root = f"a:{kind}Adicionales"
            before = f'<{root} xmlns:a="{ENI}/{kind}-e/metadatosAdicionales">'
            after = f"<a:metadatosAdicionales {names}>\n{values}</a:metadatosAdicionales>"
        else:
            root = kind
            before = f'<{root} xmlns="{_ARCHIVE}/{kind}-e">'
            after = (
                f'<metadatosAdicionales xmlns="{_ARCHIVE}/metadatos/eEMGDE/{kind}"/>\n'
                f"<metadatosAdicionales {names}>\n{values}</metadatosAdicionales>"
            )
        return f"{_DECLARATION}{before}\n", f"\n{after}\n</{root}>\n"

    def _added(self, field: Field, value: str) -> str:
        if field is f.entry_date:
            value = re.sub(r"\D", "", value[:19])
        elif field is f.closed:
            as_in_the_table = value[:19].replace("-", "").replace("T", " T ")
            value = value[:19] if self == Wrapper.TOOLKIT else as_in_the_table
        return (
            f'<MetadatoAdicional nombre="{field.name}">'
            f'<valor xsi:type="xs:string">{escaped(value)}</valor></MetadatoAdicional>\n'
        )
