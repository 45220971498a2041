"""A few cards a transaction, so that a small archive meets every seam that a large one would."""

from descriptions.actions import terms, undo
from descriptions.bulk import applying as bulk
from descriptions.publishing import at_once
from exchange.importing import applying as importing
from history import database


def shrink_batches(patch, size):
    """`patch` is pytest's MonkeyPatch."""
    patch.setattr(database.batches, "__defaults__", (size,))
    patch.setattr(terms, "BATCH", size)
    patch.setattr(undo, "BATCH", size)
    patch.setattr(bulk, "TURN", size)
    patch.setattr(at_once, "TURN", size)
    patch.setattr(importing, "_BATCH", size)
