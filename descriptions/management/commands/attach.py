import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError
from django.utils.translation import gettext as _

from accounts.models import User
from classification.lookup import find_fonds
from descriptions.files.actions import Attaching, attach, attach_to_many
from descriptions.files.as_json import file_json
from descriptions.files.folders.matching import Match, Outcome, match_files
from descriptions.files.listing import files_of
from descriptions.files.offers import size_in_words
from descriptions.files.on_disk import checked_size, files_below, receive_path
from descriptions.files.originals import Received
from descriptions.models import Card
from tables.folding import one_line

Report = dict[str, Any]


class Command(BaseCommand):
    help = "Attach files to a card, all or none; or a folder's files to the cards that they name."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("card", nargs="?", metavar="CARD_ID")
        parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
        parser.add_argument("--folder", type=Path, help="match its files to cards by their names")
        parser.add_argument("--fonds", metavar="CODE", help="with --folder: only this fonds' cards")
        parser.add_argument("--dry-run", action="store_true", help="with --folder: attach nothing")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        self._quiet, self._by = options["json"], User.command_line()
        try:
            if options["folder"] and not options["card"]:
                report = self._folder(options["folder"], options["fonds"], options["dry_run"])
            elif options["files"] and not any(options[o] for o in ("folder", "fonds", "dry_run")):
                report = self._files(options["card"], options["files"])
            else:
                raise CommandError(
                    _("Give a card's id and its files, or else --folder. See “aida attach --help”.")
                )
        except ValidationError as refusal:
            raise CommandError(
                "\n".join([*refusal.messages, _("Nothing was attached.")])
            ) from refusal
        if options["json"]:
            self.stdout.write(json.dumps(report))

    def _files(self, card: str, paths: list[Path]) -> Report:
        pk = _card_named(card)
        if refusals := [refusal for path in paths for refusal in _refusals(path)]:
            raise ValidationError(refusals)
        return self._told(attach(pk, [receive_path(path) for path in paths], by=self._by))

    def _folder(self, folder: Path, fonds_code: str | None, dry_run: bool) -> Report:
        cards = Card.objects.all()
        if fonds_code is not None:
            if not (fonds := find_fonds(fonds_code)):
                raise ValidationError(_("There is no fonds “%(code)s”.") % {"code": fonds_code})
            cards = cards.below(fonds)
        paths = files_below(folder)
        sizes = {name: path.stat().st_size if path.exists() else 0 for name, path in paths.items()}
        matches = match_files(sizes, cards, self._by)
        for match in matches:
            match.refusal = match.refusal or " ".join(_refusals(paths[match.path]))
            if dry_run or match.outcome != Outcome.MATCHED:
                self._say(_line(match))
        ready = [match for match in matches if match.outcome == Outcome.MATCHED]
        self._say(
            _("Matched: %(count)d of %(total)d") % {"count": len(ready), "total": len(matches)}
        )
        report: Report = {"matches": [match.as_json() for match in matches]}
        if dry_run:
            return report | {"changeset": None, "files": []}
        received: dict[int, list[Received]] = {}
        for done, match in enumerate(ready, 1):
            self.stderr.write(f"{done}/{len(ready)} {one_line(match.path)}", style_func=str)
            received.setdefault(match.cards[0].card.pk, []).append(receive_path(paths[match.path]))
        return report | self._told(attach_to_many(received, folder.resolve().name, by=self._by))

    def _told(self, done: Attaching) -> Report:
        stored = files_of({one.attachment.card_id for one in done.files})
        by_key = {file.pk: file for files in stored.values() for file in files}
        files = [(by_key.get(file.pk, file), is_new) for file, is_new in done.files]
        for file, is_new in files:
            text = _("Attached: %(name)s") if is_new else _("Already on the card: %(name)s")
            facts = f"{file.original.media_type}, {size_in_words(file.original.size)}"
            self._say(f"{text % {'name': file.name}} ({facts}, SHA-256 {file.original_id})")
        if done.changeset:
            self._say(_("To take it back: aida undo %(number)d") % {"number": done.changeset.pk})
        return {
            "changeset": done.changeset.pk if done.changeset else None,
            "files": [file_json(file) | {"new": is_new} for file, is_new in files],
        }

    def _say(self, line: str) -> None:
        if not self._quiet:
            self.stdout.write(line)


def _card_named(identifier: str) -> int:
    try:
        return Card.objects.values_list("pk", flat=True).get(uuid=UUID(identifier.strip()))
    except (ValueError, Card.DoesNotExist):
        message = _(
            "There is no card “%(id)s”. Give its id, as “aida search” prints it"
            " or as it stands in the address of its page."
        )
        raise ValidationError(message % {"id": one_line(identifier)}) from None


def _refusals(path: Path) -> list[str]:
    try:
        checked_size(path)
    except ValidationError as refusal:
        return refusal.messages
    return []


def _line(match: Match) -> str:
    cards = "; ".join(f"{one.reference_code} ({one.label})" for one in match.cards)
    said = filter(None, (str(match.outcome.label), one_line(match.path), match.refusal or cards))
    return " · ".join(said)
