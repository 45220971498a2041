"""DSpace's Simple Archive Format: a zip with a folder for each card."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from descriptions.files.listing import files_of
from descriptions.files.models import Attachment
from descriptions.files.originals import read_original
from descriptions.publishing.open_files import public_files
from exchange.exporting import walk
from exchange.exporting.bcnroc.profile import BCNROC
from exchange.exporting.characters import escaped
from exchange.exporting.scope import Scope
from exchange.values.fields import Field
from exchange.values.resolving import Resolved, Resolver

MOST_ITEMS = 120_000  # a zip's index stays in memory until it is closed
LACKING = "lacking.csv"  # DSpace reads only the folders
_READABLE_FILE = 0o100644 << 16
_UNFIT = re.compile(r'[<>:"|?*]|^[-.]|[. ]$')
_DSPACE_OWN = re.compile(
    r"contents|collections|handle|relationships|dublin_core\.xml|metadata_.*", re.IGNORECASE
)


def write_bcnroc(scope: Scope, file: BinaryIO) -> int:
    if walk.count(scope, up_to=MOST_ITEMS + 1) > MOST_ITEMS:
        message = _("A package holds at most %(count)d items. Export one series at a time.")
        raise ValidationError(message % {"count": MOST_ITEMS})
    resolver, report, count = Resolver(BCNROC, public=scope.public), _Report(), 0
    with _Package(file) as package:
        for batch in walk.walk(scope, holders=False):
            cards = walk.cards_of(batch)
            files = (public_files if scope.public else files_of)([one.card.pk for one in cards])
            for one, resolved in zip(cards, resolver.resolve(cards), strict=True):
                count += 1
                folder = f"item_{count:06}"
                package.add(f"{folder}/dublin_core.xml", _metadata(resolved))
                package.add_files(folder, files.get(one.card.pk, ()))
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
        self.writestr(self._member(name), text, ZIP_DEFLATED if text else ZIP_STORED)

    def add_files(self, folder: str, files: Sequence[Attachment]) -> None:
        """With `contents`, which lists them. Scans and recordings gain little from compression."""
        names = list(_names_of(files))
        self.add(f"{folder}/contents", "".join(f"{name}\tbundle:ORIGINAL\n" for name in names))
        for name, file in zip(names, files, strict=True):
            member = self._member(f"{folder}/{name}")
            member.file_size = file.original.size  # so that it knows whether ZIP64 is needed
            with self.open(member, "w") as stream:
                stream.writelines(read_original(file.original))

    def _member(self, name: str) -> ZipInfo:
        member = ZipInfo(name, self._made)
        member.external_attr = _READABLE_FILE
        return member


def _names_of(files: Sequence[Attachment]) -> Iterator[str]:
    """Each one different, fit for any disk, and none that DSpace would read as an instruction."""
    taken: set[str] = set()
    for file in files:
        path = PurePosixPath(_UNFIT.sub("_", file.name))
        stem, suffix = (_cut(part, size) for part, size in ((path.stem, 200), (path.suffix, 20)))
        name, copy = stem + suffix, 1
        while name.casefold() in taken or _DSPACE_OWN.fullmatch(name):
            copy += 1
            name = f"{copy}_{stem}{suffix}"
        taken.add(name.casefold())
        yield name


def _cut(text: str, size: int) -> str:
    return text.encode()[:size].decode(errors="ignore")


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
