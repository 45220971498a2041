"""A file as the API and `aida attach --json` show it."""

from typing import Any

from descriptions.files.models import Attachment


def file_json(file: Attachment) -> dict[str, Any]:
    """Give it one from `listing`, which knows what it signs."""
    original = file.original
    return {
        "id": file.pk,
        "name": file.name,
        "size": original.size,
        "sha256": original.sha256,
        "media_type": original.media_type,
        "signs": file.signed.pk if file.signed else None,
        "signatures": [
            {name: fact for name, fact in one.as_json().items() if name not in ("digests", "names")}
            for one in original.signatures
        ],
    }
