"""Telling the user what an action did, or why it was refused."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.urls import reverse

from history.models import ChangeSet


def say_done(request: HttpRequest, text: str, changeset: ChangeSet | None) -> None:
    """With an Undo button, if anything changed."""
    undo = f"undo {reverse('undo', args=[changeset.pk])}" if changeset and changeset.pk else ""
    messages.success(request, text, extra_tags=undo)


@contextmanager
def refusal_as_message(request: HttpRequest) -> Iterator[None]:
    """PermissionDenied passes through: it has a page of its own, which gives its reason."""
    try:
        yield
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))


def number_in(text: str | None) -> int | None:
    """A key or a page number from an address or a form. None for anything else."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 19 else None
