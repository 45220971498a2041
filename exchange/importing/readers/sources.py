"""Telling the kinds of file that `import_inventory` reads apart."""

from pathlib import Path

from exchange.ead import is_ead
from exchange.iarxiu.reading.container import is_package


def has_no_columns(path: Path) -> bool:
    """Whether it is a finding aid or an iArxiu package, which need no mapping."""
    return is_package(path) or is_ead(path)
