"""An import's options as a command or a program states them, over a saved mapping if any."""

from collections.abc import Mapping
from typing import Any

from accounts.models import User
from exchange.importing.options import Options
from exchange.wizard.mappings import find_mapping, fitted
from exchange.wizard.preview import Preview
from exchange.wizard.uploads import within_rights


def stated_options(
    stated: Mapping[str, Any], preview: Preview, by: User
) -> tuple[Options, list[str]]:
    """Also returns warnings about what of the mapping does not fit the file."""
    options, warnings = Options(), list[str]()
    if stated.get("mapping") is not None:
        mapping = find_mapping(stated["mapping"])
        mapping.choices = _with_layout(Options.from_json(mapping.choices), stated).as_json()
        options, warnings = fitted(mapping, preview)
        options = within_rights(options, by)
    options = _with_layout(options, stated)
    if stated.get("fonds"):
        options.fonds, options.fonds_name = stated["fonds"], ""
    options.centre = stated.get("centre") or options.centre
    options.columns |= stated["map"]
    options.defaults |= stated["set"]
    options.add_terms |= stated["add_terms"]
    options.skip_errors |= stated["skip_errors"]
    return options, warnings


def _with_layout(options: Options, stated: Mapping[str, Any]) -> Options:
    options.sheets = stated["sheet"] or options.sheets
    options.keys = stated["key"] or options.keys
    if stated.get("header_row") is not None:
        options.header_row = max(stated["header_row"], 0)
    return options
