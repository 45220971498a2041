"""The folder that holds the database, the files and the secret key."""

import os
import secrets
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock

SHORTEST_KEY = 50


def secret_key(folder: Path, shared: str = "") -> str:
    """The key that several machines share, or else the folder's own.

    The folder and its key are created on first use, for their owner's eyes only.
    """
    if shared and (len(shared) < SHORTEST_KEY or len(set(shared)) < 5):
        raise ImproperlyConfigured(
            f"AIDA_SECRET_KEY must be at least {SHORTEST_KEY} random characters. Copy the file"
            " secret-key of the archive's data folder, or for a new archive: openssl rand -hex 32"
        )
    path = folder / "secret-key"
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with FileLock(folder / "locks" / "secret-key"):
            if shared:
                return shared
            if not path.exists() or not path.read_bytes().strip():
                with open(path, "w", encoding="utf-8", opener=_private) as file:
                    file.write(secrets.token_urlsafe(50))
            return path.read_text(encoding="utf-8").strip()
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot use the data folder {folder}: {error.strerror}."
            " Set AIDA_DATA_DIR to a folder that you can write to."
        ) from error


def _private(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)
