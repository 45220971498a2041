"""What cards lack for a transfer package, each thing with the page where it is mended."""

from dataclasses import dataclass, field
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from descriptions.description import Description
from descriptions.method import IN_FORMAT, Element
from exchange.values.fields import Field, Profile

MOST_LISTED = 1_000  # the count covers them all


class Lack(NamedTuple):
    card: str  # its id; empty for what the archive as a whole lacks
    reference_code: str
    title: str
    code: str
    field: str  # the name in the receiving system
    element: str | None  # the code of the element that would give it
    message: str
    link: str  # the address of the page where it is mended, if there is one
    entry_link: str = ""  # that of the page where it is mended for a whole chart entry

    @property
    def whose(self) -> str:
        title = Truncator(self.title).chars(60)
        return f"{self.reference_code} “{title}” ({self.card}):" if self.card else ""


@dataclass
class Readiness:
    """A format's check fills it in. Nothing is built while something is lacking."""

    lacks: list[Lack] = field(default_factory=list)
    count: int = 0  # of lacks, listed or not
    remarks: list[str] = field(default_factory=list)  # worth knowing, but no obstacle
    packages: int = 0
    cards: int = 0
    files: int = 0
    size: int = 0  # of the files, in bytes

    def add(
        self,
        one: Description | None,
        code: str,
        message: str,
        *,
        link: str | None = None,
        field: str = "",
        element: Element | None = None,
        entry_link: str = "",
    ) -> None:
        """The message says what is wrong and what to do. The link is by default the card's page."""
        self.count += 1
        if len(self.lacks) >= MOST_LISTED:
            return
        if link is None and one:
            link = _box_of(one, element) if element else reverse("card", args=[one.card.uuid])
        whose = (str(one.card.uuid), one.reference_code, one.label) if one else ("", "", "")
        about = (code, field, element.code if element else None)
        self.lacks.append(Lack(*whose, *about, message, link or "", entry_link))

    def add_missing(
        self,
        one: Description,
        profile: Profile,
        field: Field,
        element: Element | None = None,
        code: str = "missing",
    ) -> None:
        """An obligatory field without a value. `element` is the one that would give it."""
        names = {"label": field.label, "field": field.name}
        box = f"?for={profile.key}#id_{field.name}"
        defaults = reverse("exchange-values:entry", args=[one.entry.pk]) + box
        if element and element in IN_FORMAT[one.card.format]:
            message = _("It lacks “%(label)s” (%(field)s). Fill in %(element)s on the card.")
            names["element"], link = f"{element.code} {element.label}", None
        else:
            message = _("It lacks “%(label)s” (%(field)s). Enter it as an exchange value.")
            element, link = None, reverse("exchange-values:card", args=[one.card.uuid]) + box
        self.add(
            one,
            code,
            message % names,
            link=link,
            field=field.name,
            element=element,
            entry_link=defaults if field.handed_down else "",
        )

    def remark(self, text: str) -> None:
        if text not in self.remarks:
            self.remarks.append(text)

    def require(self) -> None:
        if self.count:
            raise NotReady(self)

    def as_json(self) -> dict[str, Any]:
        lacks = [lack._asdict() for lack in self.lacks]
        return {"count": self.count, "lacks": lacks, "remarks": self.remarks}


class NotReady(ValidationError):
    """Its first message sums up the others, which name each card and then its lacks."""

    def __init__(self, readiness: Readiness) -> None:
        self.readiness, count = readiness, readiness.count
        summary = ngettext(
            "Nothing was written: %(count)d thing must be mended first.",
            "Nothing was written: %(count)d things must be mended first.",
            count,
        )
        lines = [summary % {"count": count}]
        for whose, lacks in groupby(readiness.lacks, attrgetter("whose")):
            lines += [whose] if whose else []
            lines += [f"  {lack.message}" for lack in lacks]
        super().__init__(lines + ["…"] * (count > len(readiness.lacks)))


def _box_of(one: Description, element: Element) -> str:
    return f"{reverse('card-edit', args=[one.card.uuid])}#e-{element.code}"
