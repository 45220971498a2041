import json
from argparse import SUPPRESS, ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.pages.outcomes import number_in
from exchange.archiva import codes
from exchange.archiva.fetching import fetch_package, metadata_taken_by
from exchange.archiva.following import ask_state
from exchange.archiva.tasks import log_sending, send_all
from exchange.exporting.destination import whole_file
from exchange.transfers.listing import as_json, transfers_for
from exchange.transfers.models import Transfer
from tables.folding import one_line

_WHICH = "its number in the list, or its digest"


class Command(BaseCommand):
    help = "List the packages that were made, and deal with @rchivA."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--json", action="store_true")
        actions = parser.add_subparsers(dest="action", metavar="ACTION")
        listing = actions.add_parser("list", help="what was packaged, newest first (the default)")
        listing.add_argument("--card", metavar="ID")
        listing.add_argument("--state", choices=Transfer.State.values)
        send = actions.add_parser("send", help="send packages to @rchivA")
        ask = actions.add_parser("ask", help="ask @rchivA for their state now")
        for each in (send, ask):
            each.add_argument("transfers", metavar="TRANSFER", nargs="+", help=_WHICH)
        fetch = actions.add_parser("fetch", help="fetch an archived package")
        fetch.add_argument("transfers", metavar="TRANSFER", nargs=1, help=_WHICH)
        fetch.add_argument("-o", "--output", metavar="FILE", required=True)
        metadata = actions.add_parser("metadata", help="list the metadata that an archive takes")
        metadata.add_argument("archive", metavar="DIR3")
        for each in (listing, send, ask, metadata):
            each.add_argument("--json", action="store_true", default=SUPPRESS)

    def handle(self, *args: Any, action: str | None, **options: Any) -> None:
        self._by, self._as_json = User.command_line(), options["json"]
        try:
            named = [self._find(text) for text in options.get("transfers", ())]
            if action == "metadata":
                self._metadata(options["archive"])
            elif action == "fetch":
                self._fetch(named[0], options["output"])
            elif action in ("send", "ask"):
                self._deal(named, sending=action == "send")
            else:
                asked = {name: options.get(name) or "" for name in ("card", "state")}
                self._show(list(transfers_for(self._by, asked)))
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from None

    def _find(self, text: str) -> Transfer:
        which = Q(pk=pk) if (pk := number_in(text)) else Q(digest=one_line(text).lower())
        if transfer := Transfer.objects.filter(which).first():
            return transfer
        message = _("There is no transfer “%(id)s”. “aida transfers” lists them.")
        raise ValidationError(message % {"id": text})

    def _deal(self, transfers: list[Transfer], *, sending: bool) -> None:
        if sending:
            log_sending(transfers, self._by)
            send_all(transfers, by=self._by, progress=_unreported)
        else:
            for transfer in transfers:
                ask_state(transfer, by=self._by)
        self._show(transfers)
        for transfer in transfers:
            if transfer.code not in codes.NO_ERROR:
                said = transfer.events.filter(code=transfer.code).last()
                raise ValidationError(codes.explained(transfer.code, said.text if said else ""))

    def _fetch(self, transfer: Transfer, path: str) -> None:
        with whole_file(path) as file:
            digest = fetch_package(transfer, file, by=self._by, progress=_unreported)
        same = _("It is the same as the package that was sent.")
        other = _("It differs from the package that was sent. Compare them before relying on it.")
        self.stderr.write(same if digest == transfer.digest else other, style_func=str)

    def _metadata(self, archive: str) -> None:
        taken = metadata_taken_by(archive)
        if self._as_json:
            listed = [one._asdict() | {"written": bool(field)} for one, field in taken]
            self.stdout.write(json.dumps(listed, ensure_ascii=False))
            return
        for one, field in taken:
            of = "documento" if one.of_documents else "expediente"
            need = _("Obligatory") if one.obligatory else _("Optional")
            written = str(field.label) if field else _("AIDA does not write it")
            self.stdout.write("\t".join([one.name, of, need, written]))

    def _show(self, transfers: list[Transfer]) -> None:
        if self._as_json:
            self.stdout.write(json.dumps([as_json(one) for one in transfers], ensure_ascii=False))
            return
        for one in transfers:
            made = f"{timezone.localtime(one.made_at):%Y-%m-%d %H:%M}"
            facts = (one.pk, made, one.format, one.state, one.code, one.digest, one.reference_code)
            self.stdout.write("\t".join(map(str, facts)))


def _unreported(done: int, total: int, stage: str = "", /) -> None:
    pass
