"""Each part of the app declares its own models; Django looks for them here."""

from exchange.importing.models import ImportedRow

__all__ = ["ImportedRow"]
