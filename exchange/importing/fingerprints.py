"""What an import remembers of a row: a checksum for each target, not a second copy.

It tells which cells a corrected file changed, so that the rest of the card stays as people left it.
"""

import struct
from hashlib import blake2b
from zlib import crc32

from descriptions.method import elements as el
from exchange.importing import targets
from exchange.importing.checksums import hashed, slot
from exchange.importing.drafts import Draft

_NUMBERS = (targets.CODE, el.document_number.code, el.register_number.code)
_FALLBACK_NUMBERS = (el.file_number.code, el.call_numbers.code, el.original_number.code)


def fingerprint(draft: Draft) -> bytes:
    """The same for the same values, in whatever order the columns come."""
    pairs = []
    for target, cells in draft.cells.items():
        text = cells[0].text if len(cells) == 1 else "\0".join([cell.text for cell in cells])
        pairs.append(slot(target) << 32 | crc32(text.encode("utf-8", "replace")))
    if draft.kept or draft.internal:  # what the source itself set aside
        aside = "\0".join([str(draft.internal), *(kept.value for kept in draft.kept)])
        pairs.append(slot(targets.KEEP) << 32 | crc32(aside.encode("utf-8", "replace")))
    if draft.parent and targets.PARENT not in draft.cells:
        above = draft.parent.key or draft.parent.text(el.title.code)
        pairs.append(slot(targets.PARENT) << 32 | crc32(str(above).encode("utf-8", "replace")))
    return struct.pack(f">{len(pairs)}Q", *sorted(pairs))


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
        str((min(draft.format, 3), draft.parent and draft.parent.key, draft.path)),
        *[cells[target][0].text if target in cells else "" for target in scope],
    )


