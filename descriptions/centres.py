"""Which centre holds a card when nobody says."""

from django.core.exceptions import ValidationError
from django.db.models import Case, QuerySet, When
from django.utils.translation import gettext as _

from accounts.models import User
from tables.catalogue import CENTRES
from tables.models import Term

_UMBRELLA = "Arxiu Municipal de Barcelona"


def centres_of(user: User) -> QuerySet[Term]:
    """The centres that a user may give a card, the likeliest first: an archive's own lead."""
    centres = Term.objects.filter(table=CENTRES.key, status=Term.Status.ACCEPTED)
    if not user.is_administrator:
        centres = centres.filter(pk__in=user.centre_ids if user.can_write else ())
    likelihood = Case(
        When(pk__in=user.centre_ids, then=0),
        When(origin="", then=1),
        When(origin=_UMBRELLA, then=2),
        default=3,
    )
    return centres.order_by(likelihood, "pk")


def usual_centre(user: User | None = None) -> Term:
    if centre := centres_of(user or User.command_line()).first():
        return centre
    raise ValidationError(_("You have no centre to describe in. Ask an administrator for one."))
