"""What the commands share: progress on standard error, and a report in words or as JSON."""

import json
import time
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils import timezone

from safekeeping.backups.layout import Manifest

SECONDS_BETWEEN_REPORTS = 2


class SafekeepingCommand(BaseCommand):
    _told = 0.0

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help="print the report as JSON")

    def execute(self, *args: Any, **options: Any) -> str | None:
        self._as_json = options.get("json")
        return super().execute(*args, **options)

    def progress(self, done: int, total: int, stage: str = "", /) -> None:
        self._told = self._told or time.monotonic()
        if time.monotonic() - self._told > SECONDS_BETWEEN_REPORTS:
            self._told = time.monotonic()
            count = f": {done} / {total}" if total else f": {done}" if done else ""
            self.remark(stage + count)

    def remark(self, line: str) -> None:
        self.stderr.write(line, style_func=str)

    def report(self, facts: dict[str, Any], *lines: str) -> None:
        self.stdout.write(json.dumps(facts) if self._as_json else "\n".join(lines))


def facts_of(manifest: Manifest, file: str) -> dict[str, Any]:
    names = ("made_at", "release", "database", "cards", "files", "with_files", "missing", "corrupt")
    return {"file": file} | {name: getattr(manifest, name) for name in names}


def when(manifest: Manifest) -> dict[str, str]:
    return {"when": f"{timezone.localtime(manifest.moment):%d.%m.%Y %H:%M}"}
