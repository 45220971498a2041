"""The folder that holds the database, the files and the secret key."""

import os
import secrets
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock


def secret_key(folder: Path) -> str:
    """Read the folder's secret key, creating both on first use, for their owner's eyes only."""
    path = folder / "secret-key"
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with FileLock(folder / "locks" / "secret-key"):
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
