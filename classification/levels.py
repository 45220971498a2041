"""The levels of description, and which may hang from which in a chart."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Level(models.TextChoices):
    FONDS = "Fons", _("Fons")
    SUBFONDS = "Subfons", _("Subfons")
    SECTION = "Secció", _("Secció")
    SUBSECTION = "Subsecció", _("Subsecció")
    SERIES = "Sèrie", _("Sèrie")
    SUBSERIES = "Subsèrie", _("Subsèrie")
    GROUP = "Grup documental", _("Grup documental")
    COMPOSITE = "Unitat documental composta", _("Unitat documental composta")
    FILE = "Expedient", _("Expedient")
    STORAGE_UNIT = "Unitat arxivística", _("Unitat arxivística")
    REPORTAGE = "Reportatge fotogràfic", _("Reportatge fotogràfic")
    DOCUMENT = "Document", _("Document")


CHART_LEVELS = tuple(Level)[:7]
GROUPING_LEVELS = CHART_LEVELS[1:]
COMPOSITE_LEVELS = tuple(Level)[7:11]
_MAY_REPEAT = (Level.SUBFONDS, Level.SUBSECTION, Level.SUBSERIES, Level.GROUP)


def may_hang(level: str, above: str) -> bool:
    """An entry stands lower than those above it. Levels may be skipped; subdivisions may repeat."""
    if level == above:
        return level in _MAY_REPEAT
    return CHART_LEVELS.index(Level(level)) > CHART_LEVELS.index(Level(above))
