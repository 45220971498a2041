import json
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils.translation import gettext as _

from classification.lookup import find_fonds
from descriptions.as_json import card_json
from descriptions.search.query import search
from descriptions.surroundings import add_relations, describe_each


class Command(BaseCommand):
    help = "Find the cards that hold every word of a query."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("query")
        parser.add_argument("--fonds", metavar="CODE", help="search only this fonds")
        parser.add_argument("--limit", type=int, default=100, help="list at most this many (100)")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        fonds = find_fonds(options["fonds"]) if options["fonds"] else None
        if options["fonds"] and fonds is None:
            raise CommandError(_("There is no fonds “%(code)s”.") % {"code": options["fonds"]})
        found = search(
            options["query"], fonds_id=fonds.pk if fonds else None, limit=max(options["limit"], 0)
        )
        described = list(describe_each(found.pks))
        if options["json"]:
            add_relations(described)
            results = [card_json(one) for one in described]
            self.stdout.write(json.dumps({"count": found.total, "results": results}))
            return
        for one in described:
            self.stdout.write(f"{one.card.uuid}  {one.reference_code}  {one.label}")
        self.stdout.write(_("Cards found: %(count)d") % {"count": found.total})
