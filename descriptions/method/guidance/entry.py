"""What the form and the element reference say about one element."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True, slots=True)
class Guidance:
    """Translated help, and one value in Catalan as an example. A heading has no example."""

    help: "StrOrPromise"
    example: str = ""
