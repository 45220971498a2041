"""What narrows a list, as its address says it."""

from django.http import HttpRequest

from classification.models import Entry
from descriptions.pages.outcomes import number_in
from tables.folding import one_line

LONGEST_QUERY = 200


def typed_text(request: HttpRequest) -> str:
    return one_line(request.GET.get("q", "")[:LONGEST_QUERY])


def fonds_filter(request: HttpRequest) -> tuple[list[Entry], Entry | None]:
    """Every fonds, and the one that the address names."""
    every = list(Entry.objects.filter(parent=None).order_by("position"))
    wanted = number_in(request.GET.get("fonds"))
    return every, next((fonds for fonds in every if fonds.pk == wanted), None)
