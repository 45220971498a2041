"""The ENI and @rchivA metadata as exchange values."""

from django.utils.translation import pgettext_lazy

from descriptions.description import Description
from descriptions.files.listing import files_on
from descriptions.method import Format
from exchange.archiva import fields as f
from exchange.archiva.crosswalk import from_card
from exchange.archiva.documents import documents_of, stated_in
from exchange.archiva.metadata import of_document, of_file
from exchange.values.fields import Outcome, Profile
from exchange.values.resolving import Resolver


class _Profile(Profile):
    def outcome(self, one: Description) -> Outcome:
        stated = stated_in(Resolver(self).resolve([one])[0])
        held = [each.metadata for each in documents_of(one, stated, files_on(one.card.pk))]
        if one.card.format == Format.COMPOSITE:
            offered, found = [*f.OF_FILES, *f.OF_DOCUMENTS], of_file(one, stated)
        else:
            offered, found = [*f.OF_DOCUMENTS], (held or [of_document(one, stated, None)])[0]
        lacking = dict.fromkeys(field.name for each in (found, *held) for field in each.lacking)
        values = {field.name: "\n".join(texts) for field, texts in found.values.items()}
        return Outcome({field.name for field in offered}, values, list(lacking))


_TRANSFER = (f.destination, f.organ, f.office, f.sia, f.rpa, f.phase, f.transfer_term)
_IDENTITY = (f.identifier, f.title, f.source, f.opened, f.closed, f.state, f.start, f.parties)

ARCHIVA = _Profile(
    "archiva",
    "@rchivA",
    (
        (
            pgettext_lazy("ENI", "Usual fields"),
            (*_TRANSFER, f.document_type, f.origin, f.elaboration),
        ),
        (
            pgettext_lazy("ENI", "Identification and classification"),
            (*_IDENTITY, f.class_code, f.series, f.chart_kind),
        ),
        (
            pgettext_lazy("ENI", "Appraisal and access"),
            (f.appraisal, f.retention, f.access, f.limitation, f.reuse),
        ),
        (pgettext_lazy("ENI", "Capture and signature"), (f.captured, f.copy_of, f.csv, f.csv_rule)),
        (pgettext_lazy("ENI", "Registry entry"), f.REGISTRY),
    ),
    from_card,
)
