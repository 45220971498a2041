"""The files that readers download: written one at a time, and kept until they would differ."""

import hashlib
import logging
import threading
import time
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import BinaryIO

from django.conf import settings
from django.db import connection
from django.utils import timezone, translation

from descriptions.publishing.records import catch_up, edition_of
from exchange.exporting import walk
from exchange.exporting.destination import whole_file
from exchange.exporting.orders import Order

MOST_CARDS, MOST_CARDS_ON_PAPER = 200_000, 20_000
MOST_BYTES_KEPT = 1024**3
SECONDS_WAITED = 2
SECONDS_AFTER_A_FAILURE = 600

logger = logging.getLogger(__name__)
_quick, _long = threading.Lock(), threading.Lock()
_failed_at: dict[Path, float] = {}


class NotYet(Exception):
    """It is being written, or another one is."""


class TooLarge(Exception):
    pass


class Failed(Exception):
    """Writing it failed a short while ago. The cause is in the log."""


def inventory(order: Order, fonds_id: int) -> BinaryIO:
    """The file of a public export, open for reading."""
    if not catch_up(SECONDS_WAITED):
        raise NotYet
    path = _path_of(order, fonds_id)
    with suppress(FileNotFoundError):
        return path.open("rb")
    if order.is_long:
        _start(order, path)
        raise NotYet
    if not _quick.acquire(timeout=SECONDS_WAITED):
        raise NotYet
    try:
        if not path.exists():
            _write(order, path)
        return path.open("rb")
    finally:
        _quick.release()


def _path_of(order: Order, fonds_id: int) -> Path:
    """The name changes with anything that the file could show, the day on its cover included."""
    release = ""
    with suppress(PackageNotFoundError):
        release = version("aida")
    facts = (order.as_json(), edition_of(fonds_id), translation.get_language(), release)
    digest = hashlib.sha256(repr((*facts, timezone.localdate())).encode()).hexdigest()
    return Path(settings.DATA_DIR) / "inventories" / digest


def _start(order: Order, path: Path) -> None:
    most = MOST_CARDS_ON_PAPER if order.form.suffix == "pdf" else MOST_CARDS
    if path in _failed_at and time.monotonic() - _failed_at[path] < SECONDS_AFTER_A_FAILURE:
        raise Failed
    if _long.locked():
        return
    if walk.count(order.scope, up_to=most + 1) > most:
        raise TooLarge
    if _long.acquire(blocking=False):
        arguments = (order, path, translation.get_language())
        threading.Thread(target=_write_apart, args=arguments, daemon=True).start()


def _write_apart(order: Order, path: Path, language: str) -> None:
    try:
        with translation.override(language):
            _write(order, path)
    except Exception:
        logger.exception("An inventory for the catalogue could not be written.")
        _failed_at[path] = time.monotonic()
    finally:
        connection.close()
        _long.release()


def _write(order: Order, path: Path) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    _make_room(path.parent)
    with whole_file(str(path)) as file:
        order.write(file)


def _make_room(folder: Path) -> None:
    """Out go those that are over a day old, and the oldest of the rest if they take too much."""
    kept, yesterday = 0, time.time() - 24 * 3600
    with suppress(FileNotFoundError):  # another process is doing the same
        for path in sorted(folder.iterdir(), key=lambda path: -path.stat().st_mtime):
            kept += path.stat().st_size
            if kept > MOST_BYTES_KEPT or path.stat().st_mtime < yesterday:
                path.unlink()
