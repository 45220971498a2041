"""What a card's own elements say of the ENI and @rchivA metadata."""

from classification.models import Entry
from descriptions.cards import Linked
from descriptions.dates import parse_date
from descriptions.description import Description
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.publishing.open_files import Access, FreeAccess
from descriptions.publishing.restrictions import kept_aside_about_access
from descriptions.surroundings import describe
from exchange.archiva import fields as f
from exchange.iarxiu.instants import instant_of
from tables.models import Term

FREE, LIMITED = "0", "1"
ELEMENT_OF = {f.title: el.title, f.opened: el.start_date, f.closed: el.end_date}
_APPRAISALS = {"Conservació permanent": "CC02", "Eliminació": "CC03", "Conservació parcial": "CC04"}


def from_card(one: Description) -> dict[str, tuple[str, ...]]:
    said = {f.title: one.title}
    if one.card.format == Format.COMPOSITE:
        start, end = one.first(el.start_date), one.first(el.end_date)
        said |= {
            f.opened: start and instant_of(parse_date(start)),
            f.closed: end and instant_of(parse_date(end), latest=True),
            f.class_code: one.first(el.entry_code),
            f.series: one.first(el.entry_name),
            f.appraisal: _appraisal(one),
            f.access: access_of(one, FreeAccess()),
            f.reuse: "; ".join(one.get(el.reproduction_conditions)),
        }
    return {field.name: (str(value),) for field, value in said.items() if value}


def access_of(one: Description, rule: FreeAccess) -> str:
    """Empty if 3.3.1 says nothing. Whatever it says that is not known to be free is a limit."""
    if not one.first(el.access_conditions) and not kept_aside_about_access(one):
        return ""
    return FREE if rule.of(one) == Access.FREE else LIMITED


def _appraisal(one: Description) -> str:
    """3.2.1 stands on the card of the series, or of an entry above it."""
    entry = one.entry
    above = Entry.objects.filter(fonds=entry.fonds_id, lft__lte=entry.lft, rght__gte=entry.rght)
    cards = Card.objects.filter(entry__in=above, parent=None, position="", centre=one.centre)
    for grouping in sorted(describe(cards), key=lambda grouping: -grouping.entry.lft):
        if isinstance(decision := grouping.first(el.appraisal_decision), Linked):
            origin = Term.objects.filter(pk=decision.term_id).values_list("origin", flat=True)
            return _APPRAISALS.get(origin.first() or "", "")
    return ""
