"""Clearing away what has had its time."""

from stores.areas import AREAS
from stores.drafts import sweep_drafts


def sweep_passing() -> None:
    """Any number of processes may do it at once."""
    sweep_drafts()
    for area in AREAS:
        area.sweep()
