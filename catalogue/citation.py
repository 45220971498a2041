"""How to cite a card: from the document to the archive, then where to find it."""

from django.utils.translation import gettext as _

from catalogue.plain_card import PlainCard
from descriptions.method import elements as el


def citation(card: PlainCard, link: str) -> str:
    one = card.one
    what = f"«{one.label}»" if one.card.is_unit else one.label
    within = [one.first(el.fonds_name)] if one.card.is_unit or not one.entry.is_fonds else []
    if one.card.is_unit and not one.entry.is_fonds:
        within.append(one.entry.name)
    call_numbers = "; ".join(one.get(el.call_numbers))
    parts = [
        "; ".join(one.get(el.authors)),
        ", ".join(filter(None, (what, card.dates))),
        ", ".join([one.centre.name, *within]),
        call_numbers and f"{_('Call number')}: {call_numbers}",
        one.reference_code,
    ]
    return " ".join([*(f"{part.removesuffix('.')}." for part in parts if part), link])
