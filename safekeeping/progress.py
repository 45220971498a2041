"""Saying how far a long piece of safekeeping is."""

from collections.abc import Iterable, Iterator, Sized
from typing import TypeVar

from jobs.progress import Progress

Batch = TypeVar("Batch", bound=Sized)


def unreported(done: int, total: int, stage: str = "", /) -> None:
    """For work that nobody watches."""


class Tally:
    """The count of one stage. A total of 0 is not known."""

    def __init__(self, progress: Progress, stage: str, total: int = 0) -> None:
        self._progress, self._stage, self._total, self._done = progress, stage, total, 0
        self.advance(0)

    def advance(self, more: int) -> None:
        self._done += more
        self._progress(self._done, self._total, self._stage)

    def counting(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        for batch in batches:
            yield batch
            self.advance(len(batch))
