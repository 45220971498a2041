"""A file or its picture as a response. The caller has checked permission."""

import re

from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import redirect
from django.templatetags.static import static
from django.utils.cache import get_conditional_response
from django.utils.http import content_disposition_header

from descriptions.files import media_types
from descriptions.files.models import Attachment
from descriptions.files.originals import is_stored, lost, stored_name
from descriptions.files.previews.pictures import READING, THUMBNAIL, picture_of
from stores.areas import ORIGINALS

_RANGE = re.compile(r"bytes=([0-9]{0,18})-([0-9]{0,18})")
_COULD_RUN = {"text/html", "image/svg+xml", media_types.XML}
_HEADERS = {
    "Content-Security-Policy": "sandbox; default-src 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "private, no-cache",  # permission is asked again each time
}


def send_original(request: HttpRequest, file: Attachment) -> HttpResponseBase:
    """Always a download, which players and a browser's save dialog take alike.

    Raises ValidationError if the stored copy is lost.
    """
    original, name = file.original, stored_name(file.original_id)
    headers = _HEADERS | {"ETag": f'"{original.sha256}"', "Accept-Ranges": "bytes"}
    if answer := _conditional(request, headers):
        return answer
    if not is_stored(original):
        raise lost(file.name)
    part = _range_asked(request, original.size, headers["ETag"])
    if part is not None and not part:
        return HttpResponse(status=416, headers={"Content-Range": f"bytes */{original.size}"})
    if part:
        headers["Content-Range"] = f"bytes {part.start}-{part.stop - 1}/{original.size}"
    sent = part or range(original.size)
    harmless = original.media_type in media_types.KNOWN.keys() - _COULD_RUN
    headers |= {
        "Content-Type": original.media_type if harmless else media_types.UNKNOWN,
        "Content-Length": str(len(sent)),
        "Content-Disposition": content_disposition_header(True, file.name) or "attachment",
    }
    pieces = () if request.method == "HEAD" else ORIGINALS.read_range(name, sent.start, len(sent))
    return StreamingHttpResponse(pieces, status=206 if part else 200, headers=headers)


def send_picture(request: HttpRequest, file: Attachment, page: int | None) -> HttpResponseBase:
    """A page to read or, with none, the thumbnail. A stand-in if it cannot be drawn."""
    side = THUMBNAIL if page is None else READING
    headers = _HEADERS | {"ETag": f'"{file.original_id}-{page}-{side}"'}
    if answer := _conditional(request, headers):
        return answer
    if picture := picture_of(file.original, 1 if page is None else page, side):
        return HttpResponse(picture.jpeg, content_type="image/jpeg", headers=headers)
    return redirect(static("icons/no-picture.svg"))


def _conditional(request: HttpRequest, headers: dict[str, str]) -> HttpResponse | None:
    plain = HttpResponse(headers=headers)
    answer = get_conditional_response(request, etag=headers["ETag"], response=plain)
    return None if answer is plain else answer


def _range_asked(request: HttpRequest, size: int, etag: str) -> range | None:
    """Empty if it lies past the end. None for all: HTTP lets a server pass over any Range."""
    found = _RANGE.fullmatch(request.headers.get("Range", ""))
    if not found or request.headers.get("If-Range", etag) != etag:
        return None
    first, last = found.groups()
    if not first:
        return range(max(size - int(last), 0), size) if last else None
    if last and int(last) < int(first):
        return None
    return range(int(first), min(int(last) + 1, size) if last else size)
