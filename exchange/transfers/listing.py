"""Transfers as the pages, the command and the API show them."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import Prefetch, Q, QuerySet

from accounts.models import User
from exchange.archiva import codes
from exchange.archiva.configuration import is_configured
from exchange.archiva.permissions import handled_by
from exchange.archiva.sending import sendable
from exchange.transfers.models import Transfer, TransferEvent
from tables.folding import one_line

_LONGEST_QUERY = 200


class Row(NamedTuple):
    transfer: Transfer
    may_handle: bool
    may_send: bool

    @property
    def meaning(self) -> str:
        return codes.meaning(self.transfer.code) if self.transfer.code else ""

    @property
    def sending(self) -> TransferEvent | None:
        """The latest."""
        events = self.transfer.events.all()
        return next((e for e in reversed(events) if e.kind == TransferEvent.Kind.SENDING), None)

    @property
    def events(self) -> list[tuple[TransferEvent, str]]:
        """Newest first, each with what its code means."""
        events = reversed(self.transfer.events.all())
        return [(event, codes.meaning(event.code) if event.code else "") for event in events]


def transfers_for(user: User, asked: Mapping[str, str] | None = None) -> QuerySet[Transfer]:
    """Newest first. `asked` may narrow them by `format`, `state`, `card` and the text `q`."""
    asked = asked or {}
    found: QuerySet[Transfer] = Transfer.objects.visible_to(user)
    for name, choices in (("format", Transfer.Format), ("state", Transfer.State)):
        if value := asked.get(name):
            found = found.filter(**{name: value}) if value in choices.values else found.none()
    if card := asked.get("card"):
        found, among = found.none(), found
        with suppress(ValueError):
            found = among.filter(card_uuid=UUID(card))
    if text := one_line(asked.get("q", ""))[:_LONGEST_QUERY]:
        columns = ("title", "reference_code", "identifier", "digest")
        found = found.filter(Q(*((f"{c}__icontains", text) for c in columns), _connector=Q.OR))
    events = Prefetch("events", TransferEvent.objects.select_related("user"))
    return found.select_related("user").prefetch_related(events).order_by("-pk")


def rows_of(transfers: Sequence[Transfer], user: User) -> list[Row]:
    handled = handled_by(user, transfers) if is_configured() else set()
    waiting = sendable(transfers) & handled if handled else set()
    return [
        Row(one, one.pk in handled, one.pk in waiting and one.state != Transfer.State.SENDING)
        for one in transfers
    ]


def as_json(transfer: Transfer) -> dict[str, Any]:
    names = ("id", "format", "reference_code", "title", "identifier", "destination", "file_name")
    more = ("size", "documents", "digest", "algorithm", "state", "code")
    return {name: getattr(transfer, name) for name in (*names, *more)} | {
        "card": str(transfer.card_uuid),
        "message": codes.meaning(transfer.code) if transfer.code else "",
        "user": transfer.user and transfer.user.username,
        "made_at": transfer.made_at.isoformat(),
        "sent_at": transfer.sent_at and transfer.sent_at.isoformat(),
        "events": [
            {name: getattr(event, name) for name in ("kind", "code", "text")}
            | {"user": event.user and event.user.username, "made_at": event.made_at.isoformat()}
            for event in transfer.events.all()
        ],
    }
