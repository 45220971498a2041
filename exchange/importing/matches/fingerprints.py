"""What an import remembers of a row: a checksum for each target, not a second copy.

It tells which cells a corrected file changed, so that the rest of the card stays as people left it.
"""

import struct

from descriptions.method import elements as el
from exchange import targets
from exchange.importing.drafts import Cells, Draft
from exchange.importing.matches.checksums import hashed, paired

_NUMBERS = (targets.CODE, el.document_number.code, el.register_number.code)
_FALLBACK_NUMBERS = (el.file_number.code, el.call_numbers.code, el.original_number.code)


def fingerprint(draft: Draft) -> bytes:
    """The same for the same values, in whatever order the columns come."""
    pairs = [
        (len(cells) == 1 and cells[0].checksum) or _checksum(target, cells)
        for target, cells in draft.cells.items()
    ]
    if draft.kept or draft.internal:  # what the source itself set aside
        aside = "\0".join([str(draft.internal), *(kept.value for kept in draft.kept)])
        pairs.append(paired(targets.KEEP, aside))
    if draft.parent and targets.PARENT not in draft.cells:
        above = draft.parent.key or draft.parent.text(el.title.code)
        pairs.append(paired(targets.PARENT, str(above)))
    return struct.pack(f">{len(pairs)}Q", *sorted(pairs))


def _checksum(target: str, cells: Cells) -> int:
    if len(cells) > 1:
        return paired(target, "\0".join([cell.text for cell in cells]))
    cells[0].checksum = paired(target, cells[0].text)
    return cells[0].checksum


def id_key(text: str) -> int:
    return hashed("id", text)


def natural_key(draft: Draft) -> int:
    """What identifies a row within its inventory: its id, its path or its numbers; else 0."""
    cells = draft.cells
    if targets.ID in cells:
        return id_key(draft.text(targets.ID))
    if draft.parent and targets.PATH in cells:
        return hashed("path", draft.text(targets.PATH))
    own = [target for target in _NUMBERS if target in cells]
    own = own or [target for target in _FALLBACK_NUMBERS if target in cells]
    if not own:
        return 0
    scope = (el.entry_code.code, el.file_number.code, *own)
    return hashed(
        f"{min(draft.format, 3):d} {draft.parent and draft.parent.key} {draft.path}",
        *[cells[target][0].text if target in cells else "" for target in scope],
    )
