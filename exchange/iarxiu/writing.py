"""Packages, and the vocabularies as plain XML. `checking` has found nothing lacking."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from typing import IO, BinaryIO
from zipfile import ZipFile

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from descriptions.files.originals import read_original
from exchange.exporting.scope import Scope
from exchange.iarxiu import checking
from exchange.iarxiu.binaries import Binary
from exchange.iarxiu.contents import Part, packages_in
from exchange.iarxiu.mets import DECLARATION, mets_of
from exchange.iarxiu.profile import IARXIU
from exchange.limits import MEGABYTE
from exchange.transfers.digesting import Digesting
from exchange.transfers.recording import Package, record_packages
from exchange.transfers.zipping import AS_IT_IS, QUICKLY, TIGHTLY, open_member, package_name


def write_zip(
    scope: Scope, file: BinaryIO, files: str = "referenced", content: str = "package"
) -> int:
    """One unit gives its package; several give a zip of packages."""
    packages = packages_in(scope, with_files=files != "none")
    if content == "vocabularies":
        return _write_vocabularies(packages, file)
    writer, first = _Writer(scope, embedded=files == "embedded"), list(islice(packages, 2))
    if len(first) == 1:
        writer.write(first[0], file, package_name(1, first[0].one).partition("-")[2])
    else:
        with ZipFile(file, "w") as archive:
            for number, package in enumerate(chain(first, packages), 1):
                name = package_name(number, package.one)
                with open_member(archive, name, AS_IT_IS) as member:
                    writer.write(package, member, name)
    scope.afterwards.append(partial(record_packages, writer.written, by=scope.by))
    return writer.cards


def write_vocabulary(scope: Scope, file: BinaryIO, **_options: str) -> int:
    file.write((DECLARATION + checking.only_unit(scope).block.as_xml()).encode())
    return 1


def _write_vocabularies(packages: Iterator[Part], file: BinaryIO) -> int:
    cards = 0
    with ZipFile(file, "w") as archive:
        for number, package in enumerate(packages, 1):
            folder, parts = package_name(number, package.one).removesuffix(".zip"), package.flat()
            blocks = []
            for part in parts:
                cards += 1
                blocks += [part.block, *(b for one in part.binaries for b in one.signatures)]
            for place, block in enumerate(blocks, 1):
                name = f"{folder}/{place:04}-{block.vocabulary.name}.xml"
                with open_member(archive, name, TIGHTLY) as member:
                    member.write((DECLARATION + block.as_xml()).encode())
    return cards


class _Writer:
    def __init__(self, scope: Scope, *, embedded: bool) -> None:
        self._progress, self._embedded = scope.progress, embedded
        self.written: list[Package] = []
        self.cards = 0

    def write(self, package: Part, file: IO[bytes], name: str) -> None:
        one, parts, measured = package.one, list(package.flat()), Digesting(file, "sha256")
        self._done, self._total, self._name = 0, package.size, name
        self._report()
        with ZipFile(measured, "w") as archive:
            with open_member(archive, "mets.xml", QUICKLY if self._embedded else TIGHTLY) as mets:
                mets.writelines(mets_of(package, self._read if self._embedded else None))
            for binary in () if self._embedded else package.files:
                with open_member(archive, binary.path, AS_IT_IS) as member:
                    member.writelines(self._read(binary))
        if measured.size > checking.LARGEST_PACKAGE:
            raise ValidationError(f"{one.reference_code}: {checking.too_large_a_package()}")
        self.cards += len(parts)
        self.written.append(
            Package(
                format=IARXIU.key,
                card_uuid=one.card.uuid,
                reference_code=one.reference_code,
                title=one.label,
                file_name=name,
                size=measured.size,
                documents=sum(not part.one.card.is_composite for part in parts),
                digest=measured.digest,
                algorithm="SHA-256",
            )
        )

    def _read(self, binary: Binary) -> Iterator[bytes]:
        assert binary.attachment
        for piece in read_original(binary.attachment.original):
            self._done += len(piece)
            self._report()
            yield piece

    def _report(self) -> None:
        if self._progress:
            stage = _("Writing %(name)s (MB)") % {"name": self._name}
            self._progress(self._done // MEGABYTE, self._total // MEGABYTE, stage)
