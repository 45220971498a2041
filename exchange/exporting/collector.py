"""Keeping Python's cycle collector out of an export's way."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_USUAL = gc.get_threshold()
_MORE_THAN_A_BATCH = 200_000  # objects


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """A batch is freed whole, without the collector, which would scan it many times over."""
    gc.set_threshold(_MORE_THAN_A_BATCH, *_USUAL[1:])
    try:
        yield
    finally:
        gc.set_threshold(*_USUAL)
