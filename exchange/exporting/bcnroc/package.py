"""DSpace's Simple Archive Format: a zip with a folder for each card."""

import csv
import io
from collections import Counter
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from exchange.exporting import walk
from exchange.exporting.bcnroc.profile import BCNROC
from exchange.exporting.characters import escaped
from exchange.exporting.scope import Scope
from exchange.values.fields import Field
from exchange.values.resolving import Resolved, Resolver

MOST_ITEMS = 120_000  # a zip's index stays in memory until it is closed
LACKING = "lacking.csv"  # DSpace reads only the folders
_READABLE_FILE = 0o100644 << 16


def write_bcnroc(scope: Scope, file: BinaryIO) -> int:
    if walk.count(scope, up_to=MOST_ITEMS + 1) > MOST_ITEMS:
        message = _("A package holds at most %(count)d items. Export one series at a time.")
        raise ValidationError(message % {"count": MOST_ITEMS})
    resolver, report, count = Resolver(BCNROC, public=scope.public), _Report(), 0
    with _Package(file) as package:
        for batch in walk.walk(scope, holders=False):
            cards = walk.cards_of(batch)
            for one, resolved in zip(cards, resolver.resolve(cards), strict=True):
                count += 1
                folder = f"item_{count:06}"
                package.add(f"{folder}/dublin_core.xml", _metadata(resolved))
                package.add(f"{folder}/contents", "")
                report.add(folder, str(one.card.uuid), resolver.lacking(resolved))
        if report.counts:
            package.add(LACKING, report.text.getvalue())
            scope.remarks.append(report.remark())
    return count


class _Package(ZipFile):
    def __init__(self, file: BinaryIO) -> None:
        super().__init__(file, "w")
        self._made = timezone.localtime().timetuple()[:6]

    def add(self, name: str, text: str) -> None:
        member = ZipInfo(name, self._made)
        member.external_attr = _READABLE_FILE
        self.writestr(member, text, ZIP_DEFLATED if text else ZIP_STORED)


def _metadata(resolved: Resolved) -> str:
    lines = ['<?xml version="1.0" encoding="UTF-8"?>\n<dublin_core schema="dc">\n']
    for field, found in resolved.items():
        element, _dot, qualifier = field.name.partition(".")
        opening = f'  <dcvalue element="{element}" qualifier="{qualifier or "none"}">'
        lines += [f"{opening}{escaped(value)}</dcvalue>\n" for value in found.values]
    return "".join([*lines, "</dublin_core>\n"])


class _Report:
    """The obligatory fields that items lack."""

    def __init__(self) -> None:
        self.counts: Counter[Field] = Counter()
        self.text = io.StringIO()
        self._rows = csv.writer(self.text)
        self._rows.writerow(["item", "id", "lacking"])

    def add(self, folder: str, card: str, lacking: list[Field]) -> None:
        if lacking:
            self.counts.update(lacking)
            self._rows.writerow([folder, card, " ".join(field.name for field in lacking)])

    def remark(self) -> str:
        message = _(
            "Some items lack obligatory fields: %(fields)s. The package lists them in %(file)s. "
            "Complete the cards, or enter exchange values on them or on their chart entry."
        )
        fields = "; ".join(f"{f.label} ({f.name}), {count}" for f, count in self.counts.items())
        return message % {"fields": fields, "file": LACKING}
