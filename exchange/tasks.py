"""Each part of the app declares its own tasks; the worker looks for them here."""

from exchange.wizard import tasks as wizard_tasks

__all__ = ["wizard_tasks"]
