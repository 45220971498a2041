"""Asking before cards are published or withdrawn, and then doing it."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.choosing import on_selection, way_back
from descriptions.bulk.models import Plan
from descriptions.bulk.starting import LONG, start_planning
from descriptions.models import Card
from descriptions.pages.outcomes import say_done
from descriptions.publishing.operations import Publish, Withdraw
from descriptions.publishing.records import catch_up
from descriptions.publishing.survey import publishing, survey, withdrawing
from descriptions.selection import Selection

SHOWN = 100


@allow(Role.ARCHIVIST)
@require_http_methods(["GET", "HEAD", "POST"])
@on_selection
def publish(request: SignedInRequest, selection: Selection) -> HttpResponse:
    with_restricted = request.POST.get("restricted") == "include"
    return _confirm(request, selection, publishing(selection, with_restricted=with_restricted))


@allow(Role.ARCHIVIST)
@require_http_methods(["GET", "HEAD", "POST"])
@on_selection
def withdraw(request: SignedInRequest, selection: Selection) -> HttpResponse:
    return _confirm(request, selection, withdrawing(selection))


def _confirm(
    request: SignedInRequest, selection: Selection, operation: Publish | Withdraw
) -> HttpResponse:
    back = way_back(request)
    if "confirmed" in request.POST:
        return _carry_out(request, selection, operation, back)
    is_long = selection.more_than(LONG, request.user)
    found = None if is_long else survey(selection, operation, request.user)
    context = {
        "publish": isinstance(operation, Publish),
        "operation": operation,
        "selection": selection,
        "alone": _alone(selection),
        "may_go_deeper": not (selection.deep or selection.below) and (not found or found.holders),
        "survey": found,
        "doubtful": found.doubtful[:SHOWN] if found else [],
        "back": back,
    }
    return render(request, "publishing/confirm.html", context)


def _carry_out(
    request: SignedInRequest, selection: Selection, operation: Publish | Withdraw, back: str
) -> HttpResponse:
    """A long one goes on to its preview; a short one has had its own."""
    plan = start_planning(selection, operation, by=request.user, back=back)
    if plan.status != Plan.Status.READY or plan.job:
        return redirect(plan)
    apply_plan(plan, by=request.user)
    catch_up(seconds=2)
    if isinstance(operation, Publish):
        text = ngettext("%(count)d card published.", "%(count)d cards published.", plan.changing)
    else:
        text = ngettext("%(count)d card withdrawn.", "%(count)d cards withdrawn.", plan.changing)
    text = text % {"count": plan.changing} if plan.changing else _("No card has changed.")
    say_done(request, text, plan.changeset)
    return redirect(back)


def _alone(selection: Selection) -> Selection | None:
    """The head of a subtree without what is below it."""
    if selection.deep and len(selection.cards) == 1:
        holds = Card.objects.filter(parent__uuid=selection.cards[0]).exists()
        return Selection(selection.cards) if holds else None
    if selection.below:
        own = tuple(Card.objects.describing(selection.below).values_list("uuid", flat=True))
        return Selection(own) if own else None
    return None
