"""One line of the status page."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum


class Level(StrEnum):
    WELL = "well"
    WARNING = "warning"
    FAILING = "failing"


@dataclass
class Reading:
    subject: str
    facts: Sequence[str]
    level: Level = Level.WELL
    advice: str = ""
    link: tuple[str, str] | None = None  # its label and address

    def warn(self, advice: str) -> None:
        self.level, self.advice = Level.WARNING, advice

    def fail(self, advice: str) -> None:
        self.level, self.advice = Level.FAILING, advice
