import json
from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils.translation import gettext as _

from classification.lookup import find_fonds
from descriptions.as_json import card_json
from descriptions.description import Description
from descriptions.search.criteria import Criteria
from descriptions.search.engine import Results, find
from descriptions.search.entries import matching_entries
from descriptions.search.spelling import did_you_mean
from descriptions.surroundings import add_relations, describe_each
from history.database import batches
from tables.folding import one_line

LISTED = 1_000


class Command(BaseCommand):
    help = 'Find cards by their words: word "a phrase" -excluded prefix* this OR that'

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("query", nargs="+")
        parser.add_argument("--fonds", metavar="CODE", help="search only this fonds")
        parser.add_argument(
            "--limit", type=int, default=LISTED, metavar="N", help=f"list the best N ({LISTED})"
        )
        parser.add_argument("--json", action="store_true")

    def run_from_argv(self, argv: list[str]) -> None:
        """An excluded word, such as -hospital, looks like an option. A space disguises it."""
        flags = {"-h", "-v", "-v0", "-v1", "-v2", "-v3"}
        given = argv[2:]
        for place, text in enumerate(given):
            is_value = place and given[place - 1] in ("--fonds", "--limit")
            is_option = text in flags or (text.startswith("--") and text[2:3].isalpha())
            if text.startswith("-") and not (is_option or is_value or text == "--"):
                given[place] = f" {text}"
        super().run_from_argv([*argv[:2], *given])

    def handle(self, *args: Any, **options: Any) -> None:
        criteria = Criteria(one_line(" ".join(options["query"])))
        if code := options["fonds"]:
            if (fonds := find_fonds(code)) is None:
                raise CommandError(_("There is no fonds “%(code)s”.") % {"code": code})
            criteria = criteria.with_filter("fonds", fonds.pk)
        found = Results(0, [])
        if criteria.text:
            found = find(criteria, limit=options["limit"], facets=False)
        if options["json"]:
            self._write_json(found)
        else:
            self._write_lines(found, criteria)
        for remark in _remarks(found, criteria):
            self.stderr.write(remark, style_func=str)

    def _write_json(self, found: Results) -> None:
        self.stdout.write(f'{{"count": {found.total}, "results": [', ending="")
        for number, one in enumerate(_with_relations(found.pks)):
            self.stdout.write(", " * bool(number) + json.dumps(card_json(one)), ending="")
        self.stdout.write("]}")

    def _write_lines(self, found: Results, criteria: Criteria) -> None:
        for entry in matching_entries(criteria, limit=LISTED):
            self.stdout.write(f"{_('chart entry').capitalize():36}  {entry.code}  {entry.name}")
        for one in describe_each(found.pks):
            self.stdout.write(f"{one.card.uuid}  {one.reference_code}  {one.label}")
        self.stdout.write(_("Cards found: %(count)d") % {"count": found.total})


def _with_relations(pks: list[int]) -> Iterator[Description]:
    for described in batches(describe_each(pks)):
        add_relations(described)
        yield from described


def _remarks(found: Results, criteria: Criteria) -> Iterator[str]:
    yield from criteria.problems
    if len(found.pks) < found.total:
        message = _("Only the first %(count)d are listed. For all, add --limit %(total)d.")
        yield message % {"count": len(found.pks), "total": found.total}
    if not found.total and (meant := did_you_mean(criteria)):
        yield _("Did you mean %(text)s?") % {"text": f"“{meant}”"}
