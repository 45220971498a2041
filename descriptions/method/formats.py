"""The eight formats, and the three states of a card."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from classification.levels import COMPOSITE_LEVELS, GROUPING_LEVELS, Level


class Format(models.IntegerChoices):
    FONDS = 0, _("Fons documental")
    GROUPING = 1, _("Agrupació documental")
    COMPOSITE = 2, _("Unitat documental composta")
    PHOTOGRAPH = 3, _("Document fotogràfic")
    AUDIOVISUAL = 4, _("Document audiovisual")
    SOUND = 5, _("Document sonor")
    VISUAL = 6, _("Document visual")
    TEXTUAL = 7, _("Document textual")


ALL = frozenset(range(8))
GROUPINGS = frozenset({0, 1})  # these describe chart entries
UNITS = ALL - GROUPINGS
DOCUMENTS = UNITS - {2}
BELOW_FONDS = ALL - {0}

LEVELS: dict[int, tuple[Level, ...]] = {
    0: (Level.FONDS,),
    1: GROUPING_LEVELS,
    2: COMPOSITE_LEVELS,
} | dict.fromkeys(DOCUMENTS, (Level.DOCUMENT,))

# The general types (1.4.1) that each format of document describes, the usual one first.
GENERAL_TYPES = {
    3: ("Fotogràfic",),
    4: ("Audiovisual",),
    5: ("Sonor",),
    6: ("Visual", "Cartogràfic"),
    7: ("Textual",),
}


class State(models.TextChoices):
    DRAFT = "draft", _("Draft")
    MINIMUM = "minimum", _("Minimum card")
    COMPLETE = "complete", _("Complete")

    def reaches(self, aim: "State") -> bool:
        return State.values.index(self) >= State.values.index(aim)
