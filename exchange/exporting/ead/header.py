"""What a finding aid says of itself: `eadheader` in EAD 2002, and `control` in EAD3."""

from collections.abc import Sequence

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from exchange.ead.languages import language_code, language_name
from exchange.exporting.characters import escaped
from exchange.exporting.ead.dialects import Dialect

_SOFTWARE = "AIDA"


def header(dialect: Dialect, code: str, title: str, centres: Sequence[str]) -> str:
    """`centres` are the names of those that hold its cards."""
    made = timezone.localdate()
    language = (
        f'<language langcode="{language_code(settings.LANGUAGE_CODE)}">'
        f"{language_name(settings.LANGUAGE_CODE)}</language>"
    )
    rules = escaped(_("AIDA method of archival description, after ISAD(G)"))
    publishers = "".join(f"<publisher>{escaped(centre)}</publisher>" for centre in centres)
    description = (
        f"<filedesc>\n<titlestmt><titleproper>{escaped(title)}</titleproper></titlestmt>\n"
        + (f"<publicationstmt>{publishers}</publicationstmt>\n" if publishers else "")
        + "</filedesc>\n"
    )
    encodings = 'langencoding="iso639-2b" scriptencoding="iso15924" dateencoding="iso8601"'
    code = escaped(code)
    if not dialect.structured:
        return (
            f"<eadheader {encodings}>\n<eadid>{code}</eadid>\n{description}<profiledesc>\n"
            f'<creation>{_SOFTWARE}, <date normal="{made}">{made:%d.%m.%Y}</date></creation>\n'
            f"<langusage>{language}</langusage>\n<descrules>{rules}</descrules>\n"
            "</profiledesc>\n</eadheader>\n"
        )
    agencies = map(escaped, centres or [_SOFTWARE])
    return (
        f"<control {encodings}>\n<recordid>{code}</recordid>\n{description}"
        '<maintenancestatus value="derived"/>\n<maintenanceagency>'
        + "".join(f"<agencyname>{agency}</agencyname>" for agency in agencies)
        + "</maintenanceagency>\n"
        f'<languagedeclaration>{language}<script scriptcode="Latn"/></languagedeclaration>\n'
        f"<conventiondeclaration><citation>{rules}</citation></conventiondeclaration>\n"
        '<maintenancehistory><maintenanceevent><eventtype value="derived"/>'
        f'<eventdatetime standarddatetime="{made}">{made:%d.%m.%Y}</eventdatetime>'
        f'<agenttype value="machine"/><agent>{_SOFTWARE}</agent>'
        "</maintenanceevent></maintenancehistory>\n</control>\n"
    )
