"""How much a file may hold, and the error for a file that cannot be read."""

from pathlib import Path

from django.utils.translation import gettext as _

MEGABYTE = 1024 * 1024

FILE_BYTES = 500 * MEGABYTE
EXPANDED_BYTES = 3000 * MEGABYTE  # All the parts of an XLSX or ODS file, unzipped.
UNSTREAMED_BYTES = 50 * MEGABYTE  # What is read whole: a web page, an XLSX file's styles.
TEXT_BYTES = 1000 * MEGABYTE  # The distinct texts of an XLSX file, which stay in memory.
ROWS = 2_000_000  # Rows that hold something, or EAD components.
COLUMNS = 16_384
CELLS = 300_000_000  # Counting the empty ones to the left of a value.
CELL_CHARACTERS = 1_000_000
LINE_CHARACTERS = 10_000_000
NESTING = 200


class UnreadableFile(Exception):
    """A file that cannot be read. The message names the cause and the remedy."""


def check_file(path: Path) -> None:
    """Refuse a file that is missing, empty or too large, before reading any of it."""
    try:
        with path.open("rb"):
            size = path.stat().st_size
    except OSError as error:
        raise UnreadableFile(
            _("The file cannot be opened (%(cause)s). Check its name and its permissions.")
            % {"cause": error.strerror}
        ) from error
    if not size:
        raise UnreadableFile(_("The file is empty. Save it again and check that it has rows."))
    if size > FILE_BYTES:
        raise too_large(FILE_BYTES)


def too_large(limit: int) -> UnreadableFile:
    return UnreadableFile(
        _("The file holds more than %(limit)d MB of data. Split it into several files.")
        % {"limit": limit // MEGABYTE}
    )


def too_many_rows() -> UnreadableFile:
    return UnreadableFile(
        _("The file has more than %(limit)d rows. Split it into several files.") % {"limit": ROWS}
    )


def too_wide(row: int) -> UnreadableFile:
    return UnreadableFile(
        _("At row %(row)d the sheet has too many columns. Delete those that are not needed.")
        % {"row": row}
    )


def too_long() -> UnreadableFile:
    return UnreadableFile(
        _("A value has more than %(limit)d characters. Shorten it or split it.")
        % {"limit": CELL_CHARACTERS}
    )


def too_deep() -> UnreadableFile:
    return UnreadableFile(
        _("The file nests more than %(limit)d XML elements. Export it again with fewer levels.")
        % {"limit": NESTING}
    )


def damaged() -> UnreadableFile:
    return UnreadableFile(
        _(
            "The file is damaged or incomplete. Open it in a spreadsheet program and save it "
            "again, or use another copy."
        )
    )


def encrypted() -> UnreadableFile:
    return UnreadableFile(_("The file is protected by a password. Save a copy without it."))
