"""Running an export and reading back what it wrote."""

import io
import json
import shutil
import subprocess

import pytest
from lxml import etree, html

from accounts.models import User
from descriptions.cards import CardData
from descriptions.method import BY_CODE
from descriptions.storage.writer import write_cards
from exchange.exporting.finding_aid.as_xml import NAMESPACE, SCHEMA
from exchange.exporting.formats import FORMATS
from exchange.exporting.scope import of_card, of_fonds
from history.models import Action
from history.recording import change_set

F = {"f": NAMESPACE}
NORMS = ["isadg", "nodac"]


def export(format, suffix, card=None, fonds="FMC"):
    by = User.command_line()
    scope = of_card(card.uuid, by=by) if card else of_fonds(fonds, by=by)
    file = io.BytesIO()
    FORMATS[format].form(suffix).write(scope, file)
    return file.getvalue()


def as_json(card=None, **which):
    return json.loads(export("json", "json", card, **which))


def valid(data):
    document = etree.fromstring(data)
    etree.XMLSchema(file=str(SCHEMA)).assertValid(document)
    return document


def as_xml(norm, card=None, **which):
    return valid(export(norm, "xml", card, **which))


def as_html(norm, card=None, **which):
    return html.fromstring(export(norm, "html", card, **which))


def said(document, card, number):
    """The values that a card's description shows under one of the norm's numbers."""
    path = "//f:description[@id=$id]//f:element[@number=$number]/f:value[not(@implied)]/text()"
    return document.xpath(path, namespaces=F, id=str(card.uuid), number=number)


def poppler(tool, data, *arguments):
    if not shutil.which(tool):
        pytest.skip(f"reading a PDF back needs {tool}, from poppler-utils")
    done = subprocess.run([tool, *arguments], input=data, capture_output=True, check=True)
    assert done.stderr == b""
    return done.stdout.decode()


def pdf_text(data):
    return poppler("pdftotext", data, "-raw", "-", "-")


def store(archive, format, values, *, entry=None, inside=None, count=1, **more):
    """Cards written as given, as an import writes them: no form stands in the way."""
    cards = [
        CardData(
            format,
            (entry or archive.series).pk,
            archive.series_card.centre_id,
            inside.pk if inside else None,
            {BY_CODE[code]: tuple(held) for code, held in values.items()},
            **more,
        )
        for _ in range(count)
    ]
    with change_set(Action.IMPORT, archive.by) as changeset:
        write_cards(cards, changeset)
    return cards[0]
