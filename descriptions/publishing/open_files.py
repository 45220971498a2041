"""Which files the public may have. Pages, thumbnails and public exports all ask here.

Nobody is asked before a file goes out, as they are before a card is published. So only access that
is known to be free counts, and a wording that might mean so does not.
"""

import re
from collections.abc import Collection, Iterable
from functools import cached_property

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from descriptions.cards import Linked
from descriptions.dates import Unreadable
from descriptions.description import Description
from descriptions.files.listing import covers_of, files_of
from descriptions.files.models import Attachment
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.publishing.restrictions import kept_aside_about_access
from descriptions.publishing.rules import public_cards
from descriptions.storage import keys
from descriptions.surroundings import describe
from descriptions.validation.values import RESERVE, reserve_period
from tables.folding import fold
from tables.models import Term

_FREE = re.compile(
    r"lliure acces(?: a la consulta)?|(?:acces |consulta )?(?:lliure|libre|public|publica)"
    r"|acceso (?:libre|publico)|libre acceso|(?:open|free|unrestricted)(?: access)?"
)
# All that may stand beside the dates of a reserve period.
_RESERVE_WORDS = re.compile(
    r"\b(?:periode|periodo|period|reserva|reservat|reserve|de|del|des|a|al|el|partir|fins|hasta"
    r"|desde|from|until)\b"
)


class Access(models.TextChoices):
    FREE = "free", _("Access is free.")
    UNKNOWN = "unknown", _("3.3.1 does not say that access is free.")
    RESERVED = "reserved", _("The reserve period in 3.3.1 has not ended.")


class FreeAccess:
    """Reads 3.3.1, own or inherited. Give it whole descriptions, not their public copies."""

    def of(self, one: Description) -> Access:
        conditions = one.first(el.access_conditions)
        if not conditions or kept_aside_about_access(one):
            return Access.UNKNOWN
        wording = str(conditions)
        if isinstance(conditions, Linked) and conditions.term_id in self._origins:
            wording = self._origins[conditions.term_id] + conditions.remark
        try:
            period = reserve_period(wording)
        except Unreadable:
            return Access.UNKNOWN
        if period and period.end.latest >= int(f"{timezone.localdate():%Y%m%d}"):
            return Access.RESERVED
        words = " ".join(re.findall(r"\w+", fold(RESERVE.sub(" ", wording, count=1))))
        free = _FREE.match(words)
        rest = words[free.end() :] if free else words
        if not free or (_RESERVE_WORDS.sub("", rest) if period else rest).strip():
            return Access.UNKNOWN
        # "Free until" a day that has passed is no longer free.
        if re.match(r" (?:fins|hasta|until)\b", rest):
            return Access.UNKNOWN
        return Access.FREE

    @cached_property
    def _origins(self) -> dict[int, str]:
        """The manual's terms are known by their origin, whatever they are called now."""
        terms = Term.objects.filter(table=el.access_conditions.table).exclude(origin="")
        return dict(terms.values_list("pk", "origin"))


def with_open_files(card_pks: Collection[int]) -> set[int]:
    """Those of the cards that are public and whose access is free today."""
    if not card_pks:
        return set()
    access = FreeAccess()
    shown = describe(public_cards(Card.objects.filter(pk__in=keys.among(card_pks))))
    return {one.card.pk for one in shown if access.of(one) == Access.FREE}


def public_files(card_pks: Iterable[int]) -> dict[int, list[Attachment]]:
    files = files_of(card_pks)
    return {pk: files[pk] for pk in with_open_files(files)}


def public_covers(card_pks: Iterable[int]) -> dict[int, int]:
    covers = covers_of(card_pks)
    return {pk: covers[pk] for pk in with_open_files(covers)}
