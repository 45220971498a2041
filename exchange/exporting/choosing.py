"""The export page: what it is about, what it offers, and the order that its form makes."""

from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.models import Card
from descriptions.selection import Selection
from exchange.exporting import walk
from exchange.exporting.formats import FORMATS, ExportFormat, Purpose
from exchange.exporting.orders import Order
from exchange.exporting.scope import Scope, of_card

_MOST_FOLLOWED = 50_000  # with more, finding all that they hold would keep the page waiting


class Choice:
    """The query has a selection's fields, or `everything`. Raises ValidationError if garbled."""

    def __init__(self, query: QueryDict, *, by: User) -> None:
        self._query, self._by = query, by
        self._selection = None if "everything" in query else Selection.of_query(query)
        self._public = query.get("for") == "public"
        self._deep = not self._selection or bool(self._selection.deep or self._selection.below)

    def order(self) -> Order:
        name, _dot, suffix = self._query.get("take", "").partition(".")
        offered = FORMATS[name].options if name in FORMATS else ()
        options = {key: value for key in offered if (value := self._query.get(f"{name}-{key}"))}
        return Order(name, replace(self._scope(self._deep), public=self._public), suffix, options)

    def context(self) -> dict[str, Any]:
        scope, selection = self._scope(self._deep), self._selection
        alone, whole = self._counts(scope)
        if selection and not selection.below and not whole:
            raise ValidationError(_("There is no card to export. Search or select again."))
        formats = [one for one in FORMATS.values() if selection or one.takes_everything]
        if not self._by.can_write:
            formats = [one for one in formats if one.purpose != Purpose.TRANSFER]
        return {
            "name": scope.name,
            "fields": replace(selection, deep=False).fields()
            if selection
            else [("everything", "1")],
            **{"alone": alone, "whole": whole, "deep": self._deep, "public": self._public},
            **self.links(),
            "groups": [
                (purpose.label, offers)
                for purpose in Purpose
                if (offers := [self._offer(one) for one in formats if one.purpose == purpose])
            ],
        }

    def _counts(self, scope: Scope) -> tuple[int, int]:
        """Of the cards named, and of those with all that they hold."""
        count = len(scope.chosen) if scope.selection else walk.count(scope)
        if not self._selection or self._selection.below:
            return count, count
        if scope.selection and count > _MOST_FOLLOWED:
            return count, count
        other = walk.count(self._scope(not self._deep))
        return (other, count) if self._deep else (count, other)

    def _scope(self, deep: bool) -> Scope:
        selection = self._selection
        if not selection:
            return Scope(self._by)
        if selection.below:
            return Scope(self._by, entry_id=selection.below)
        if len(selection.cards) == 1:
            return of_card(selection.cards[0], by=self._by, alone=not deep)
        return Scope(self._by, selection=replace(selection, deep=deep))

    def _offer(self, format: ExportFormat) -> dict[str, Any]:
        options = [
            (field, option, self._query.get(field))
            for key, option in format.options.items()
            if (field := f"{format.name}-{key}")
        ]
        return {"format": format, "options": options}

    def links(self) -> dict[str, str]:
        """Back to what is being exported, and to its exchange values."""
        selection = self._selection or Selection()
        if selection.below:
            kind, key = "entry", str(selection.below)
        elif len(selection.cards) == 1 and Card.objects.filter(uuid__in=selection.cards).exists():
            kind, key = "card", str(selection.cards[0])
        elif selection.results is not None:
            return {"back": f"{reverse('search')}?{selection.results}"}
        else:
            return {}
        return {"back": reverse(kind, args=[key]), "values": f"exchange-values:{kind}", "key": key}
