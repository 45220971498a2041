"""Each part of the app declares its own tasks; the worker looks for them here."""

from exchange.exporting import tasks as exporting_tasks
from exchange.wizard import tasks as wizard_tasks

__all__ = ["exporting_tasks", "wizard_tasks"]
