"""Each part of the app declares its own tasks; the worker looks for them here."""

from exchange.archiva import tasks as archiva_tasks
from exchange.exporting import tasks as exporting_tasks
from exchange.wizard import tasks as wizard_tasks

__all__ = ["archiva_tasks", "exporting_tasks", "wizard_tasks"]
