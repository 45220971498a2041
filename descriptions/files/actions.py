"""Attaching, arranging and removing a card's files. Each is a change set, and can be undone."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import timedelta
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.permissions import check_writes_in
from descriptions.actions.recovery import long_change_set
from descriptions.files.linking import is_detached_signature, signed_among
from descriptions.files.listing import files_on
from descriptions.files.models import Attachment, Original
from descriptions.files.originals import Received, plain_name
from descriptions.models import Card
from descriptions.storage.writer import Stale
from history.database import write_lock
from history.models import Action, ChangeSet
from history.recording import change_set, drop_if_empty, open_change_set, relabel, remove, store

MOST_ON_A_CARD = 5_000


class Attached(NamedTuple):
    attachment: Attachment
    is_new: bool  # or else the card had these bytes already, under any name


class Attaching(NamedTuple):
    files: list[Attached]
    changeset: ChangeSet | None  # None when it is empty


def check_may_attach(card_pk: int, by: User) -> None:
    """Files are part of the card, so they are for its centre to change."""
    centre_id = Card.objects.filter(pk=card_pk).values_list("centre", flat=True).first()
    if centre_id is None:
        raise Stale(None)
    check_writes_in(by, centre_id)


def attach(
    card_pk: int, received: Sequence[Received], *, by: User, joining: int | None = None
) -> Attaching:
    """All of them or none.

    Files that are sent one by one are undone together if each is `joining` the first's change set.
    """
    with write_lock():
        check_may_attach(card_pk, by)
        label = ", ".join(one.name for one in received)
        changeset = _joinable(joining, by) or open_change_set(Action.ATTACH, by, label)
        files = add_files(card_pk, received, changeset)
        drop_if_empty(changeset)
    return Attaching(files, changeset if changeset.pk else None)


def _joinable(pk: int | None, by: User) -> ChangeSet | None:
    recent = ChangeSet.objects.filter(made_at__gt=timezone.now() - timedelta(days=1))
    own = recent.filter(action=Action.ATTACH, user=by.pk, status=ChangeSet.Status.DONE)
    return own.filter(pk=pk, undone_by=None).first() if pk else None


def attach_to_many(
    received: Mapping[int, Sequence[Received]], label: str, *, by: User
) -> Attaching:
    """By card. In short transactions, and whole or not at all."""
    files = []
    with long_change_set(Action.ATTACH, by, plain_name(label)) as changeset:
        for card_pk, own in received.items():
            with write_lock():
                check_may_attach(card_pk, by)
                files += add_files(card_pk, own, changeset)
    return Attaching(files, changeset if changeset.pk else None)


def add_files(card_pk: int, received: Sequence[Received], changeset: ChangeSet) -> list[Attached]:
    """Within a change set, under the write lock. The caller has checked permission."""
    had = files_on(card_pk)
    held = {one.original_id: one for one in had}
    position = had[-1].position if had else 0
    attached = []
    for name, original, signs in received:
        is_new = original.sha256 not in held
        if is_new:
            position += 1
            held[original.sha256] = Attachment(
                card_id=card_pk, original=original, name=name, position=position, signs=signs
            )
        attached.append(Attached(held[original.sha256], is_new))
    if len(held) > MOST_ON_A_CARD:
        raise ValidationError(
            _("A card holds at most %(most)d files. Describe its parts on cards of their own."),
            code="too-many-files",
            params={"most": MOST_ON_A_CARD},
        )
    new = [one.attachment for one in attached if one.is_new]
    Original.objects.bulk_create([one.original for one in new], ignore_conflicts=True)
    files = list(held.values())
    for one in files:
        if one.signs not in held and is_detached_signature(one):
            # An older one is compared only with what is new: someone may have unlinked it.
            signed = signed_among(one, new if one.pk else files)
            one.signs = signed.original_id if signed else one.signs
            if signed and one.pk:
                store(one, changeset)
    for one in new:
        store(one, changeset)
    return attached


def remove_file(pk: int, *, by: User) -> ChangeSet:
    """Its bytes stay in the store, for history to bring it back."""
    with _changing(pk, by, Action.DETACH) as (file, _files, changeset):
        remove(file, changeset)
    return changeset


def edit_file(
    pk: int,
    *,
    by: User,
    name: str | None = None,
    place: int | None = None,
    signs: str | None = None,
) -> ChangeSet | None:
    """Rename it, move it to a place counted from 1, or give the SHA-256 of the file it signs."""
    with _changing(pk, by, Action.EDIT) as (file, files, changeset):
        others = [one for one in files if one is not file]
        if name is not None:
            file.name = plain_name(name)
        if signs is not None and signs != file.signs:
            if signs and (
                file.signed_by or signs not in {one.original_id for one in others if not one.signed}
            ):
                raise ValidationError(_("A signature signs another file of its card. Choose one."))
            file.signs = signs
        if place is not None:
            others.insert(min(max(place - 1, 0), len(others)), file)
            for one, position in zip(others, _positions(files), strict=True):
                moved, one.position = one.position != position, position
                if moved and one is not file:
                    store(one, changeset)
        store(file, changeset)
    return changeset if changeset.pk else None


def _positions(files: Sequence[Attachment]) -> list[int]:
    """Those in use, so that few files change. A file that came back may share another's."""
    positions = [0]
    for one in files:
        positions.append(max(one.position, positions[-1] + 1))
    return positions[1:]


@contextmanager
def _changing(
    pk: int, by: User, action: Action
) -> Iterator[tuple[Attachment, list[Attachment], ChangeSet]]:
    with change_set(action, by) as changeset:
        found = Attachment.objects.filter(pk=pk).first()
        if found is None:
            raise ValidationError(_("This file has been removed from its card."), code="removed")
        check_may_attach(found.card_id, by)
        relabel(changeset, found.name)
        files = files_on(found.card_id)
        yield files[files.index(found)], files, changeset
