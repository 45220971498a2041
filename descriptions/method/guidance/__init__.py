"""Help and an example for each element, by element code. The examples' names are fictional."""

from descriptions.method.guidance.administration import ADMINISTRATION
from descriptions.method.guidance.description import DESCRIPTION
from descriptions.method.guidance.entry import Guidance
from descriptions.method.guidance.identification import IDENTIFICATION
from descriptions.method.guidance.notes import NOTES
from descriptions.method.guidance.physical import PHYSICAL

__all__ = ["GUIDANCE", "Guidance"]

GUIDANCE: dict[str, Guidance] = IDENTIFICATION | DESCRIPTION | PHYSICAL | ADMINISTRATION | NOTES
