"""One import, from the options as they were sent, which are JSON so that a job can keep them."""

from pathlib import Path
from typing import Any

from accounts.models import User
from exchange.importing.charts import import_chart
from exchange.importing.inventory import import_inventory
from exchange.importing.readers.sources import has_no_columns
from exchange.importing.report import Report
from exchange.importing.stages import Progress, silently
from exchange.wizard.preview import Preview
from exchange.wizard.stated import stated_options

INVENTORY, CHART = "inventory", "chart"
Sent = dict[str, Any]


def run_import(
    kind: str, path: Path, sent: Sent, by: User, progress: Progress = silently
) -> Report:
    name, dry_run = sent["name"], sent["dry_run"]
    if kind == INVENTORY:
        mapped = "mapping" in sent and not has_no_columns(path)
        preview = Preview.of_file(path, name) if mapped else Preview()
        options, _warnings = stated_options(sent, preview, by)
        return import_inventory(path, options, by=by, name=name, dry_run=dry_run, progress=progress)
    return import_chart(
        path,
        sent["fonds"],
        by=by,
        name=name,
        dry_run=dry_run,
        sheets=sent["sheet"],
        columns=sent["map"],
        header_row=sent.get("header_row"),
        skip_errors=sent["skip_errors"],
    )
