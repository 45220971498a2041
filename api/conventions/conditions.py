"""ETag, If-Match and If-None-Match."""

import hashlib
import json
import re
from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from rest_framework.request import Request

from api.conventions.errors import Refusal


def etag_of(data: Any) -> str:
    """A card's starts with its version. The digest also follows what it inherits and derives."""
    digest = hashlib.blake2s(json.dumps(data, default=str).encode(), digest_size=8).hexdigest()
    is_card = isinstance(data, Mapping) and "elements" in data and "version" in data
    return f'"{data["version"]}-{digest}"' if is_card else f'"{digest}"'


def is_unchanged(request: Request, etag: str) -> bool:
    return bool({"*", etag.strip('"')} & _tags(request, "If-None-Match"))


def check_match(request: Request, data: Any) -> None:
    """Call it under the write lock, with the object as GET would show it."""
    tags = _tags(request, "If-Match")
    if "If-Match" in request.headers and tags.isdisjoint({"*", etag_of(data).strip('"')}):
        raise Refusal(412, "stale", _("It has changed since you read it. Read it again."))


def check_version(request: Request, current: int, in_body: int | None = None) -> None:
    """Only the version counts: a new document does not make an edit of its file stale."""
    message = _("The card is now at version %(version)d. Read it again, and repeat your change.")
    if "If-Match" in request.headers:
        versions = {tag.partition("-")[0] for tag in _tags(request, "If-Match")}
        if versions.isdisjoint({"*", str(current)}):
            raise Refusal(412, "stale", message % {"version": current}, version=current)
    elif in_body not in (None, current):
        raise Refusal(409, "stale", message % {"version": current}, version=current)


def _tags(request: Request, header: str) -> set[str]:
    """A compressing proxy may have weakened them, and a shell may have eaten their quotes."""
    return set(re.findall(r'[^\s",]+', request.headers.get(header, "").replace("W/", "")))
