"""Exporting EAD, checking it against the published schemas, and importing it again."""

import io
import os
from contextlib import contextmanager
from functools import cache

from django.db import transaction
from lxml import etree

from accounts.models import User
from classification.models import Entry, Subdivision
from descriptions.as_json import card_json
from descriptions.models import Card, SubdivisionLink, TermLink
from exchange.exporting import walk
from exchange.exporting.formats import FORMATS
from exchange.exporting.scope import Scope, of_card, of_fonds
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options
from tables.catalogue import TABLES
from tables.models import Term

SCHEMAS = {"ead": ("ead2002/ead.xsd", "ead2002/ead-200804.xsd"), "ead3": ("ead3/ead3.xsd",)}
NAMESPACES = {"ead": "urn:isbn:1-931666-22-9", "ead3": "http://ead3.archivists.org/schema/"}


class Offline(etree.Resolver):
    """Finds what a schema imports where the schemas' own catalogue says that it is."""

    def __init__(self, folder):
        self.copies = {
            entry.get("systemId") or entry.get("name"): os.fspath(folder / entry.get("uri"))
            for entry in etree.parse(folder / "catalog.xml").iter("{*}system", "{*}uri")
        }

    def resolve(self, url, public_id, context):
        return self.resolve_filename(self.copies[url], context) if url in self.copies else None


@cache
def schema(shared, name):
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(Offline(shared / "schemas"))
    return etree.XMLSchema(etree.parse(shared / "schemas" / name, parser))


class FindingAid:
    def __init__(self, shared, format, card=None, fonds="FMC", public=False):
        by, file = User.command_line(), io.BytesIO()
        scope = (
            of_card(card.uuid, by=by, public=public)
            if card
            else of_fonds(fonds, by=by, public=public)
        )
        self.count = FORMATS[format].forms[0].write(scope, file)
        self.data, self._namespace = file.getvalue(), NAMESPACES[format]
        self.root = etree.fromstring(self.data)
        for name in SCHEMAS[format]:
            schema(shared, name).assertValid(self.root)

    def find(self, path, card=None):
        """With a card, the path starts at its component."""
        start = f"//*[@id='aida-{card.uuid}']/" if card else ""
        return self.root.xpath(start + path, namespaces={"e": self._namespace})

    def texts(self, path, card=None):
        return ["".join(found.itertext()) for found in self.find(path, card)]

    def bring_back(self, folder, *edits, by=None, **options):
        data = self.data
        for old, new in edits:
            assert old.encode() in data
            data = data.replace(old.encode(), new.encode(), 1)
        (folder / "ead.xml").write_bytes(data)
        return import_inventory(
            folder / "ead.xml", Options(**options), by=by or User.command_line()
        )


def everything():
    """The whole archive in its order, less what an import does not bring."""
    lines = []
    for batch in walk.walk(Scope(User.command_line())):
        for depth, entry, cards in batch:
            if entry:
                lines.append((depth, entry.code, entry.name, entry.level, entry.withheld))
            for one in cards:
                card = card_json(one) | {"kept": one.card.kept, "version": 0, "published": False}
                lines.append((depth, card))
    return lines


@contextmanager
def an_empty_archive():
    """For the time of the block: only the tables that the archive does not fill itself stay."""
    with transaction.atomic():
        for model in (TermLink, SubdivisionLink, Card, Subdivision, Entry):
            model._base_manager.all()._raw_delete("default")
        Term.objects.filter(table__in=[key for key in TABLES if TABLES[key].own]).delete()
        yield
        transaction.set_rollback(True)
