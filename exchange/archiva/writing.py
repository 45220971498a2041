"""@rchivA's packages: a flat zip of the expediente and its documents, for each file of a scope."""

import secrets
import shutil
from contextlib import ExitStack
from functools import partial
from typing import IO, BinaryIO
from zipfile import ZipFile

from django.utils.translation import gettext as _

from exchange.archiva import fields as f
from exchange.archiva.certificate import read_certificate
from exchange.archiva.configuration import is_configured
from exchange.archiva.contents import Expediente, expedientes_in
from exchange.archiva.document_xml import document_xml
from exchange.archiva.expediente_xml import expediente_xml
from exchange.archiva.wrappers import Wrapper
from exchange.exporting.scope import Scope
from exchange.limits import MEGABYTE
from exchange.transfers.digesting import Digesting
from exchange.transfers.models import Transfer
from exchange.transfers.recording import Package, record_packages
from exchange.transfers.zipping import AS_IT_IS, QUICKLY, TIGHTLY, open_member
from stores.areas import PACKAGES

DIGESTS = "MD5SUMS"  # as `md5sum -c` reads it


def write_packages(scope: Scope, file: BinaryIO, wrapper: str = Wrapper.ARCHIVA) -> int:
    """One file gives its package; several give a zip of their packages."""
    found = partial(expedientes_in, scope, for_service=wrapper != Wrapper.NONE)
    sizes = [each.size for each in found() if not each.is_left_out]
    going = (each for each in found() if not each.is_left_out)
    with ExitStack() as on_failure:
        writer = _Writer(scope, Wrapper(wrapper), sum(sizes), on_failure)
        if len(sizes) == 1:
            packages = [writer.package(each, file) for each in going]
            message = _("The MD5 digest of the package is %(digest)s.")
        else:
            with ZipFile(file, "w") as bundle:
                packages = [writer.member(each, bundle) for each in going]
                with open_member(bundle, DIGESTS, TIGHTLY) as member:
                    member.writelines(f"{p.digest}  {p.file_name}\n".encode() for p in packages)
            message = _("The zip holds %(count)d packages, and their digests in %(file)s.")
        on_failure.pop_all()
    facts = {"digest": packages[0].digest, "count": len(packages), "file": DIGESTS}
    scope.remarks.append(message % facts)
    scope.afterwards.append(partial(record_packages, packages, by=scope.by))
    return writer.cards


class _Writer:
    def __init__(self, scope: Scope, wrapper: Wrapper, size: int, on_failure: ExitStack) -> None:
        self._progress, self._wrapper, self._on_failure = scope.progress, wrapper, on_failure
        self._certificate, self._size, self._read = read_certificate(), size, 0
        self.cards = 0

    def member(self, expediente: Expediente, bundle: ZipFile) -> Package:
        with open_member(bundle, f"{expediente.identifier}.zip", AS_IT_IS) as member:
            return self.package(expediente, member)

    def package(self, expediente: Expediente, file: IO[bytes]) -> Package:
        """A copy is kept where it can be sent: no second signing gives the same bytes."""
        for_service = self._wrapper != Wrapper.NONE
        kept_as = f"{secrets.token_hex(16)}.zip" if for_service and is_configured() else ""
        if kept_as:
            self._on_failure.callback(PACKAGES.delete, kept_as)
            with PACKAGES.writing(kept_as) as copy:
                written = self._zip(expediente, copy)
                copy.seek(0)
                shutil.copyfileobj(copy, file, MEGABYTE)
        else:
            written = self._zip(expediente, file)
        one = expediente.top.one
        self.cards += sum(1 for _part in expediente.top.flat())
        return Package(
            format=Transfer.Format.ARCHIVA,
            card_uuid=one.card.uuid,
            reference_code=one.reference_code,
            title=one.label,
            identifier=expediente.identifier,
            destination=expediente.metadata[f.destination] if for_service else "",
            file_name=f"{expediente.identifier}.zip",
            size=written.size,
            documents=len(expediente.top.documents),
            digest=written.digest,
            algorithm="MD5",
            kept_as=kept_as,
        )

    def _zip(self, expediente: Expediente, file: IO[bytes]) -> Digesting:
        written = Digesting(file, "md5")
        with ZipFile(written, "w") as package:
            with open_member(package, f"{expediente.identifier}.xml", TIGHTLY) as member:
                member.write(expediente_xml(expediente, self._wrapper, self._certificate))
            for document in expediente.top.documents:
                with open_member(package, f"{document.identifier}.xml", QUICKLY) as member:
                    member.writelines(document_xml(document, self._wrapper, self._count))
        return written

    def _count(self, size: int) -> None:
        self._read += size
        if self._progress:
            self._progress(self._read // MEGABYTE, self._size // MEGABYTE, _("Packaging (MB)"))
