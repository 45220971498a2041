"""What history says of the files of cards."""

from collections.abc import Collection

from django.db.models import Exists, OuterRef

from descriptions.files.models import Attachment
from descriptions.storage import keys
from history.models import Change


def given_files_since(card_pks: Collection[int], changeset_id: int | None) -> set[int]:
    """Those of the cards that have a file which this change set did not give them."""
    files = Attachment.objects.filter(card_id__in=keys.among(card_pks))
    given = Change.objects.filter(
        kind=Attachment.kind(), object_id=OuterRef("pk"), changeset=changeset_id
    )
    return set(files.exclude(Exists(given)).values_list("card_id", flat=True))
