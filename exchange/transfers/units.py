"""The units of a scope that each make a package: a file with all that it holds, or a document."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from descriptions.description import Description
from descriptions.files.listing import files_of
from descriptions.files.models import Attachment
from descriptions.publishing.open_files import public_files
from exchange.exporting import reach, walk
from exchange.exporting.scope import Scope

MOST_CARDS = 100_000


@dataclass(eq=False)
class Unit:
    one: Description
    files: list[Attachment]
    parts: list["Unit"] = field(default_factory=list)

    def flat(self) -> Iterator["Unit"]:
        """Itself, and then all that it holds, in reading order."""
        yield self
        for part in self.parts:
            yield from part.flat()


def units_in(scope: Scope) -> Iterator[Unit]:
    """A selected file comes whole. Raises ValidationError if there is no unit, or too many."""
    if scope.selection:
        scope = replace(scope, selection=replace(scope.selection, deep=True))
    if walk.count(scope, up_to=MOST_CARDS + 1) > MOST_CARDS:
        message = _("A transfer takes at most %(count)d cards. Export one series at a time.")
        raise ValidationError(message % {"count": MOST_CARDS})
    top: Unit | None = None
    within: dict[int, Unit] = {}
    for batch in walk.walk(replace(scope, progress=None), holders=False, relations=False):
        cards = [one for one in walk.cards_of(batch) if one.card.is_unit]
        files = (public_files if scope.public else files_of)([one.card.pk for one in cards])
        for one in cards:
            unit = Unit(one, files.get(one.card.pk, []))
            if holder := within.get(one.card.parent_id or 0):
                holder.parts.append(unit)
            else:
                if top:
                    yield top
                top, within = unit, {}
            within[one.card.pk] = unit
    if top is None:
        if scope.public:
            raise reach.nothing_in(scope)
        raise ValidationError(_("It holds no file or document to transfer. Describe some first."))
    yield top
