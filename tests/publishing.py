"""Setting what is published, for tests of what the public gets."""

from accounts.models import User
from descriptions.models import Card
from descriptions.storage.rows import read_by_pk
from descriptions.storage.writer import write_cards
from history.models import Action
from history.recording import change_set


def publish(*cards, published=True):
    """Just these cards, restricted or not. Takes CardData, Descriptions or rows."""
    fresh = list(read_by_pk(getattr(card, "card", card).pk for card in cards).values())
    for card in fresh:
        card.published = published
    with change_set(Action.EDIT, User.command_line()) as changeset:
        write_cards(fresh, changeset)
    return changeset


def publish_all():
    return publish(*Card.objects.only("pk"))
