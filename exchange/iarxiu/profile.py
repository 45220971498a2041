"""iArxiu's elements as exchange values."""

from django.utils.translation import pgettext_lazy

from descriptions.description import Description
from descriptions.files.listing import files_on
from exchange.iarxiu import fields as f
from exchange.iarxiu.crosswalk import from_card
from exchange.iarxiu.describing import Describer, block_of, receipts_of, vocabulary_of
from exchange.iarxiu.vocabularies import GROUPED, VOLUME
from exchange.values.fields import Outcome, Profile


class _Profile(Profile):
    def outcome(self, one: Description) -> Outcome:
        pk, vocabulary = one.card.pk, vocabulary_of(one, alone=True)
        [stated] = Describer(self).stated([one])
        receipt = receipts_of([pk]).get(pk)
        block = block_of(one, vocabulary, stated, receipt, has_files=bool(files_on(pk)))
        needed = vocabulary_of(one, alone=not one.parent).obligatory
        lacking = [field.name for field in block.lacking if field in needed]
        return Outcome(vocabulary.named, block.values, lacking)


_USUAL = (f.document_type, f.support, f.access, f.sensitivity, f.producing_unit, f.party)
_IDENTITY = (f.reference, f.file_number, f.document_number, f.class_code, f.series, f.level)
_CONTENT = (f.title, f.opened, f.closed, f.created, f.producer, f.summary, f.descriptors)

IARXIU = _Profile(
    "iarxiu",
    "iArxiu",
    (
        (pgettext_lazy("iArxiu", "Usual fields"), (*_USUAL, f.evidence, f.essential)),
        (pgettext_lazy("iArxiu", "Identification and content"), (*_IDENTITY, *_CONTENT)),
        (pgettext_lazy("iArxiu", "Relations"), (f.related, f.relation, *GROUPED)),
        (pgettext_lazy("iArxiu", "Volume of a file that has several"), VOLUME),
    ),
    from_card,
)
