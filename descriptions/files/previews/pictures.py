"""A picture is drawn when it is first asked for, and kept. So is a failure, for a while."""

import io
import logging
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import NamedTuple

from descriptions.files.media_types import Showing
from descriptions.files.models import Original
from descriptions.files.originals import stored_name
from stores.areas import ORIGINALS, PREVIEWS

logger = logging.getLogger(__name__)

THUMBNAIL, READING = 320, 2400  # pixels of the longer side
SECONDS_TO_DRAW, SECONDS_TO_WAIT, SECONDS_TO_RETRY = 60, 10, 3600
_PROGRAM = Path(__file__).with_name("drawing.py")
_drawing = threading.BoundedSemaphore(2)


class Picture(NamedTuple):
    pages: int  # of the whole file
    jpeg: bytes


def picture_of(original: Original, page: int = 1, side: int = THUMBNAIL) -> Picture | None:
    """None if there is no such page, or it cannot be drawn now."""
    if original.type.showing != Showing.PAGES or page < 1:
        return None
    if page > 1 and page > page_count(original):
        return None
    name = f"{stored_name(original.sha256)}/{page}-{side}"
    kept = _kept(name)
    if kept is None and _drawing.acquire(timeout=SECONDS_TO_WAIT):
        try:
            kept = _kept(name) or _draw_and_keep(name, original, page, side)
        finally:
            _drawing.release()
    pages, _newline, jpeg = (kept or b"").partition(b"\n")
    return Picture(int(pages), jpeg) if jpeg else None


def page_count(original: Original) -> int:
    """0 if it cannot be drawn."""
    first = picture_of(original)
    return first.pages if first else 0


def _kept(name: str) -> bytes | None:
    """What the program printed or, if it failed, only the time when it did."""
    try:
        with PREVIEWS.open(name) as file:
            kept = file.read()
    except FileNotFoundError:
        return None
    if kept.isdigit():
        return kept if time.time() < int(kept) + SECONDS_TO_RETRY else None
    return kept if kept.partition(b"\n")[0].isdigit() else None


def _draw_and_keep(name: str, original: Original, page: int, side: int) -> bytes | None:
    try:
        with ORIGINALS.local_copy(stored_name(original.sha256)) as path:
            asked = [str(path), original.media_type, str(page), str(side)]
            drawn = subprocess.run(
                [sys.executable, "-P", str(_PROGRAM), *asked],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=SECONDS_TO_DRAW,
                check=True,
            ).stdout
    except FileNotFoundError:
        logger.error("The stored file %s is missing. Run “aida verify”.", original)
        return None
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired) as error:
        cause = b"".join((error.stderr or b"").splitlines()[-1:]).decode(errors="replace")
        logger.warning("Page %d of %s could not be drawn. %.300s", page, original, cause)
        drawn = b"%d" % time.time()
    try:
        PREVIEWS.save(name, io.BytesIO(drawn))
    except OSError as error:  # a full disk need not stop anyone from reading
        logger.warning("A preview could not be kept: %s", error)
    return drawn
