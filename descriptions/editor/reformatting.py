"""Showing the form in another format. The card changes only when it is saved."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classification.levels import Level
from descriptions.cards import CardData
from descriptions.editor.boxes import Boxes
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.method.formats import GENERAL_TYPES, UNITS
from descriptions.models import Card
from tables.models import Term


def reformat(boxes: Boxes, card: CardData, format: int | None) -> None:
    if format is None or format == boxes.format or format not in UNITS or not card.is_unit:
        return
    if card.pk and card.is_composite and Card.objects.filter(parent=card.pk).exists():
        raise ValidationError(_("It holds other cards. Move them out before changing its format."))
    _follow_with_general_type(boxes, format)
    boxes.format = format
    level = Level.FILE if format == Format.COMPOSITE else Level.DOCUMENT
    boxes.texts[el.level] = [card.first(el.level) if format == card.format else level.value]
    # An empty box would clear a kept-aside value that returns with its format.
    for element, texts in list(boxes.texts.items()):
        if not texts and card.format not in element.formats:
            del boxes.texts[element]


def _follow_with_general_type(boxes: Boxes, format: int) -> None:
    """1.4.1 follows the format, unless it said something that the old format did not imply."""
    if format not in GENERAL_TYPES:
        return
    accepted = Term.objects.filter(table=el.general_type.table, status=Term.Status.ACCEPTED)
    names = dict(accepted.values_list("origin", "name"))
    implied = [names.get(GENERAL_TYPES[boxes.format][0])] if boxes.format in GENERAL_TYPES else []
    usual = names.get(GENERAL_TYPES[format][0])
    if usual and boxes.texts.get(el.general_type) in ([], implied):
        boxes.texts[el.general_type] = [usual]
