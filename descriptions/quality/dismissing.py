"""Saying that a finding is no fault, and taking that back."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.permissions import check_administrator, check_writer, check_writes_in
from descriptions.quality.models import Dismissal, Fault, Kind, Surveyed
from descriptions.quality.worklist import DISMISSIBLE, cards_with
from history.database import write_lock


def dismiss(fault: Fault, *, by: User, dismissed: bool = True) -> None:
    """It changes no card, so it is no change set."""
    check_writer(by)
    if fault.kind not in DISMISSIBLE:
        raise ValidationError(_("This finding cannot be dismissed. Take a decision on it instead."))
    if fault.kind == Kind.TERMS:
        check_administrator(by)
    elif not by.is_administrator:
        held = Surveyed.objects.filter(pk__in=cards_with(fault.pk).order_by())
        check_writes_in(by, *held.values_list("centre", flat=True).distinct())
    with write_lock():
        Dismissal.objects.filter(pk=fault.pk).delete()
        if dismissed:
            Dismissal.objects.create(pk=fault.pk, count=fault.count, user_id=by.pk)
        Fault.objects.filter(pk=fault.pk, count__lte=fault.count).update(dismissed=dismissed)
