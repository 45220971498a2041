"""Finding aids in EAD 2002 and EAD3, read into components with AIDA's elements."""

from exchange.ead.component import Component, Field
from exchange.ead.reading import read_ead
from exchange.ead.source import is_ead

__all__ = ["Component", "Field", "is_ead", "read_ead"]
