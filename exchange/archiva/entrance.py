"""The format's check and writer, loaded on first use: no other export needs cryptography."""

from typing import BinaryIO

from exchange.exporting.scope import Scope
from exchange.transfers.readiness import Readiness


def check_archiva(scope: Scope, **options: str) -> Readiness:
    from exchange.archiva.checking import check_packages

    return check_packages(scope, **options)


def write_archiva(scope: Scope, file: BinaryIO, **options: str) -> int:
    from exchange.archiva.writing import write_packages

    return write_packages(scope, file, **options)
