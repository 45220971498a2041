"""Every kind of stored file. A prefix is a folder or part of a key, and so is kept for ever."""

from datetime import timedelta

from stores.area import Area

# The archive's own.
ORIGINALS = Area("originals", backed_up=True)

# Made again when missing.
PREVIEWS = Area("previews")

# Looked after by whoever writes them.
BACKUPS = Area("backups")
IMPORTS = Area("imports")

# Passing from one process to another.
EXPORTS = Area("exports", kept_for=timedelta(days=7))
PACKAGES = Area("packages", kept_for=timedelta(days=30))  # waiting to be sent
API_IMPORTS = Area("api-imports", kept_for=timedelta(days=7))
SHEETS = Area("administration", kept_for=timedelta(days=7))

AREAS = (ORIGINALS, PACKAGES, PREVIEWS, BACKUPS, IMPORTS, EXPORTS, API_IMPORTS, SHEETS)
BACKED_UP = tuple(area for area in AREAS if area.backed_up)
