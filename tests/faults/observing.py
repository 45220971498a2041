"""Reading an archive into the terms of its model."""

from classification.models import Entry
from descriptions.files.models import Attachment
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.rows import read_cards
from tables.models import Term
from tests.faults.model import File, Heading, Subject, Unit, World


def observe(archive):
    """The archive in the model's words."""
    terms = Term.objects.filter(table="subjects", pk__gte=archive.subject.pk)
    return World(
        {
            card.pk: Unit(
                card.is_composite,
                None if card.parent_id else card.entry_id,
                card.parent_id,
                card.first(el.title),
                tuple(value.term_id for value in card.values.get(el.subjects, ())),
                card.published,
            )
            for card in read_cards(Card.objects.filter(format__gte=2))
        },
        {one.pk: Heading(one.name, one.parent_id, one.position) for one in Entry.objects.all()},
        {term.pk: Subject(term.name, frozenset(term.variants.splitlines())) for term in terms},
        {one.pk: File(one.card_id, one.name) for one in Attachment.objects.all()},
    )
