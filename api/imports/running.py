"""One import, from the options as they were sent, which are JSON so that a job can keep them."""

from pathlib import Path
from typing import Any

from accounts.models import User
from exchange.ead import is_ead
from exchange.importing.charts import import_chart
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options
from exchange.importing.report import Report
from exchange.importing.stages import Progress, silently
from exchange.wizard.mappings import find_mapping, fitted
from exchange.wizard.preview import Preview
from exchange.wizard.uploads import within_rights

INVENTORY, CHART = "inventory", "chart"
Sent = dict[str, Any]


def run_import(
    kind: str, path: Path, sent: Sent, by: User, progress: Progress = silently
) -> Report:
    name, dry_run = sent["name"], sent["dry_run"]
    if kind == INVENTORY:
        options = _options(path, sent, by)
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


def _options(path: Path, sent: Sent, by: User) -> Options:
    options = Options()
    if "mapping" in sent:
        mapping = find_mapping(sent["mapping"])
        mapping.choices = _with_layout(Options.from_json(mapping.choices), sent).as_json()
        preview = Preview() if is_ead(path) else Preview.of_file(path, sent["name"])
        options = within_rights(fitted(mapping, preview)[0], by)
    options = _with_layout(options, sent)
    if "fonds" in sent:
        options.fonds, options.fonds_name = sent["fonds"], ""
    options.centre = sent.get("centre", options.centre)
    options.columns |= sent["map"]
    options.defaults |= sent["set"]
    options.add_terms |= sent["add_terms"]
    options.skip_errors |= sent["skip_errors"]
    return options


def _with_layout(options: Options, sent: Sent) -> Options:
    options.sheets, options.keys = sent["sheet"] or options.sheets, sent["key"] or options.keys
    options.header_row = sent.get("header_row", options.header_row)
    return options
