"""What a backup holds. docs/backups.md describes it, and every later release must read it."""

import json
from dataclasses import asdict, dataclass, field
from datetime import datetime
from typing import Any, Self

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

FORMAT = "aida-backup"
VERSION = 1
MANIFEST = "manifest.json"
CHECKSUMS = "SHA256SUMS"
FILES = "files/"
LONGEST_LINE = 256 * 1024**2  # of a table's rows, and of the manifest
CARDS = "descriptions_card"


class BadBackup(ValidationError):
    """A file that cannot be restored."""


def damaged(detail: object) -> BadBackup:
    message = _(
        "The backup is damaged or has been altered (%(detail)s). Copy it again from where it was"
        " made, or use an earlier one."
    )
    return BadBackup(message % {"detail": detail})


def foreign() -> BadBackup:
    return BadBackup(_("This is not a backup of AIDA. Give a file that `aida backup` wrote."))


def too_new(release: object) -> BadBackup:
    message = _("This backup was made by a newer AIDA (%(release)s). Upgrade AIDA to restore it.")
    return BadBackup(message % {"release": str(release)[:200]})


def member_of(table: str) -> str:
    return f"database/{table}.jsonl"


def is_plain(path: str) -> bool:
    """Whether it stays inside the folder that it is put in, on any system."""
    return all(
        part.isprintable() and part[:1] not in ("", ".") and "\\" not in part and ":" not in part
        for part in path.split("/")
    )


@dataclass
class Table:
    name: str
    columns: list[str]
    rows: int
    last_key: int | None


@dataclass
class Manifest:
    release: str
    made_at: str
    database: str  # the engine that it came from
    migrations: list[str]
    with_files: bool
    tables: list[Table] = field(default_factory=list)
    files: int = 0
    # By their names under FILES: those that the archive lacked, and those that it had spoilt.
    missing: list[str] = field(default_factory=list)
    corrupt: list[str] = field(default_factory=list)

    @property
    def moment(self) -> datetime:
        return datetime.fromisoformat(self.made_at)

    @property
    def cards(self) -> int:
        return sum(table.rows for table in self.tables if table.name == CARDS)

    @property
    def lost(self) -> list[str]:
        return [*self.missing, *self.corrupt]

    def as_json(self) -> bytes:
        return json.dumps({"format": FORMAT, "version": VERSION} | asdict(self), indent=1).encode()

    @classmethod
    def read(cls, text: bytes) -> Self:
        try:
            said = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise damaged(MANIFEST) from error
        if not isinstance(said, dict) or said.pop("format", None) != FORMAT:
            raise foreign()
        if (version := said.pop("version", None)) != VERSION:
            newer = isinstance(version, int) and version > VERSION
            raise too_new(said.get("release")) if newer else damaged(MANIFEST)
        try:
            known = {name: said[name] for name in cls.__dataclass_fields__}
            manifest = cls(**known | {"tables": [Table(**table) for table in said["tables"]]})
            if not manifest._is_well_formed():
                raise damaged(MANIFEST)
        except (KeyError, TypeError, ValueError) as error:
            raise damaged(MANIFEST) from error
        return manifest

    def _is_well_formed(self) -> bool:
        names = [self.release, self.database, *(table.name for table in self.tables)]
        lists = [self.migrations, self.missing, self.corrupt, *(t.columns for t in self.tables)]
        counts = [self.files, *(n for t in self.tables for n in (t.rows, t.last_key or 0))]
        return (
            all(_all(str, texts) for texts in (names, *lists))
            and _all(int, counts)
            and all(0 <= count < 2**63 for count in counts)
            and 1 < self.moment.year < 9999
            and self.moment.tzinfo is not None
        )


def _all(kind: type, values: Any) -> bool:
    return isinstance(values, list) and all(type(value) is kind for value in values)
