"""That whatever a row points at is there, and so is every card that history has not deleted."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db import models
from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from descriptions.models import Card, SubdivisionLink, TermLink
from descriptions.storage.images import CARD
from history.database import delete_rows, write_lock
from history.models import Change
from jobs.progress import Progress
from safekeeping.checks.database import stored_models
from safekeeping.checks.problems import Check, Problem, row_named
from safekeeping.database.schema import fetch, quoted

_PARTS_OF_A_CARD = (TermLink, SubdivisionLink)
# Other checks mend these.
_DERIVED = {"descriptions.Card.fonds", "classification.Entry.fonds", "tables.Spelling.term"}


def _find(progress: Progress) -> Iterator[Problem]:
    lost = _lost_cards()
    for pk, changeset in lost.items():
        message = _(
            "This card is gone, yet nobody deleted it. Change set %(number)d wrote it last."
        )
        yield Problem(row_named(Card, pk), message % {"number": changeset})
    for model in stored_models():
        for field in model._meta.concrete_fields:
            if not isinstance(field, models.ForeignKey) or str(field) in _DERIVED:
                continue
            is_part = model in _PARTS_OF_A_CARD and field.related_model is Card
            is_enforced = field.db_constraint  # type: ignore[attr-defined]
            for row, target in _dangling(model, field) if is_enforced or is_part else ():
                if not (is_part and target in lost):  # they are all that is left of it
                    message = _("Its %(column)s is %(target)s, which does not exist.")
                    details = {"column": field.column, "target": target}
                    yield Problem(
                        row_named(model, row), message % details, target if is_part else None
                    )


def _lost_cards() -> dict[int, int]:
    written = Change.objects.filter(kind=CARD, after__isnull=False)
    deleted_later = Change.objects.filter(
        kind=CARD, object_id=OuterRef("object_id"), after__isnull=True, pk__gt=OuterRef("pk")
    )
    gone = written.filter(~Exists(Card.objects.filter(pk=OuterRef("object_id"))))
    lost = gone.filter(~Exists(deleted_later)).order_by("pk")
    return dict(lost.values_list("object_id", "changeset"))


def _dangling(model: type[models.Model], field: Any) -> Iterator[tuple[str, Any]]:
    keys = ", ".join(f"one.{quoted(str(key.column))}" for key in model._meta.pk_fields)
    link, target = f"one.{quoted(field.column)}", field.target_field
    for *key, value in fetch(
        f"SELECT {keys}, {link} FROM {quoted(model._meta.db_table)} AS one"
        f" WHERE {link} IS NOT NULL AND NOT EXISTS (SELECT 1"
        f" FROM {quoted(target.model._meta.db_table)} AS other"
        f" WHERE other.{quoted(target.column)} = {link})"
    ):
        yield " ".join(map(str, key)), value


def _mend(card_pks: Sequence[int]) -> None:
    """Removes the values left of cards that were deleted, unless someone has just restored one."""
    with write_lock():
        gone = [pk for pk in card_pks if not Card.objects.filter(pk=pk).exists()]
        for model in _PARTS_OF_A_CARD:
            delete_rows(model, "card_id", gone)


CHECK = Check("links", gettext_lazy("The links between tables"), _find, _mend)
