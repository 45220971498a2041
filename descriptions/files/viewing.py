"""What the viewer shows, to staff and to the public alike."""

from collections.abc import Sequence
from typing import NamedTuple

from descriptions.files.models import Attachment
from descriptions.files.originals import is_stored
from descriptions.files.previews.pictures import page_count
from descriptions.pages.outcomes import number_in


class Viewer(NamedTuple):
    file: Attachment
    is_lost: bool
    page: int
    pages: int  # 0 if it is not drawn
    number: int  # among the card's files, from 1
    total: int
    earlier: Attachment | None
    later: Attachment | None


def viewer_of(file: Attachment, files: Sequence[Attachment], page: str | None) -> Viewer:
    is_lost = not is_stored(file.original)
    pages = 0 if is_lost else page_count(file.original)
    index = files.index(file)
    return Viewer(
        file,
        is_lost,
        min(number_in(page) or 1, max(pages, 1)),
        pages,
        index + 1,
        len(files),
        files[index - 1] if index else None,
        files[index + 1] if index + 1 < len(files) else None,
    )
