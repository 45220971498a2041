"""Importing a classification chart from a spreadsheet or a finding aid."""

from exchange.importing.charts.importer import import_chart

__all__ = ["import_chart"]
