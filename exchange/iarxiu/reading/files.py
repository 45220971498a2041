"""The files that a package lists: where their bytes are, and whether they are right."""

import hashlib
from base64 import b64decode
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from django.utils.translation import gettext as _

from descriptions.files.originals import LARGEST_FILE, plain_name
from descriptions.validation.findings import Finding, Severity, quoted
from exchange.iarxiu.reading.blocks import ReadBlock
from exchange.iarxiu.reading.container import Container, climbs, file_name, starts_at_the_root
from exchange.iarxiu.reading.tree import Node

# By the length of the digest, since packages misname their algorithm.
_ALGORITHMS = {16: "MD5", 20: "SHA-1", 32: "SHA-256", 48: "SHA-384", 64: "SHA-512"}
_NOT_CHECKED = ("CRC32", "ADLER-32", "HAVAL", "TIGER", "WHIRLPOOL", "MNP")


@dataclass(eq=False)
class ReadFile:
    id: str
    name: str
    media_type: str = ""
    checksum: str = ""  # as "SHA-1:…"
    path: Path | None = None  # None if it has not come
    member: str | None = None  # its name in the zip
    signatures: list[ReadBlock] = field(default_factory=list)
    signs: "ReadFile | None" = None
    findings: list[Finding] = field(default_factory=list)

    def note(self, code: str, message: str, severity: Severity = Severity.WARNING) -> None:
        message %= {"name": quoted(self.name)}
        self.findings.append(Finding(code, None, message, self.name, severity=severity))

    def take(self, path: Path) -> None:
        if 0 < path.stat().st_size <= LARGEST_FILE:
            self.path = path
        else:
            self.note("missing-file", _("“%(name)s” is empty or over 2 GB, so it is not attached."))

    def digest(self, algorithm: str) -> str:
        assert self.path
        made = hashlib.new(algorithm.replace("-", "").lower(), usedforsecurity=False)
        with self.path.open("rb") as file:
            return hashlib.file_digest(file, lambda: made).hexdigest()


def read_file(node: Node, label: str, container: Container) -> ReadFile:
    """`label` is what the structure calls it."""
    hrefs = [one.get("HREF") for one in node.children if one.name == "FLocat"]
    located = file_name(hrefs[0]) if hrefs else ""
    name = label if "." in label or not located else located
    file = ReadFile(node.get("ID"), plain_name(name or node.get("ID")), node.get("MIMETYPE"))
    embedded = (one.embedded for part in node.children for one in part.children if one.embedded)
    file.member = next((found for href in hrefs if (found := container.find(href))), None)
    path = next(embedded, None) or container.files.get(file.member or "")
    if any(climbs(href) or (starts_at_the_root(href) and not path) for href in hrefs):
        message = _("The path of “%(name)s” leads outside the package. Ask for it again.")
        file.note("unsafe-path", message, Severity.ERROR)
    elif path:
        file.take(path)
    else:
        message = _(
            "“%(name)s” is not in the package, so only its description is imported. "
            "Attach it to the card, or import the zip that holds it."
        )
        file.note("missing-file", message)
    _check(file, node.get("CHECKSUM"), node.get("CHECKSUMTYPE").upper())
    return file


def _check(file: ReadFile, stated: str, kind: str) -> None:
    digest = b"" if kind in _NOT_CHECKED else _bytes_of("".join(stated.split()))
    algorithm = _ALGORITHMS.get(len(digest))
    file.checksum = f"{algorithm}:{digest.hex()}" if algorithm else stated and f":{stated}"
    if not file.path:
        return
    if not stated or kind in _NOT_CHECKED:
        message = _("“%(name)s” has no checksum that AIDA can check. It is attached as it came.")
        file.note("unchecked-file", message)
    elif not algorithm or file.digest(algorithm) != digest.hex():
        message = _("“%(name)s” does not match its checksum: it was altered. Ask for it again.")
        file.note("checksum", message, Severity.ERROR)


def _bytes_of(digest: str) -> bytes:
    with suppress(ValueError):
        if len(read := bytes.fromhex(digest)) in _ALGORITHMS:
            return read
    with suppress(ValueError):
        return b64decode(digest, validate=True)
    return b""
