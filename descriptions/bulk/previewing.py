"""A plan's page: its progress, then the preview, then what was done."""

from typing import Any, NamedTuple
from urllib.parse import urlsplit

from django.contrib.humanize.templatetags.humanize import intcomma
from django.core.paginator import Paginator
from django.db.models import Count, QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import Resolver404, resolve, reverse
from django.utils.translation import ngettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.models import Entry
from descriptions.bulk.models import Outcome, Plan, PlannedCard
from descriptions.bulk.operation import Operation
from descriptions.bulk.planning import selection_of
from descriptions.bulk.starting import start_applying, start_planning
from descriptions.models import Card
from descriptions.pages.outcomes import refusal_as_message, say_done
from descriptions.pages.rows import Row, unit_rows

PAGE = 50
MOST_REASONS = 6
EXAMPLES = 3


class Named(NamedTuple):
    row: Row | None  # None if it has been deleted
    reason: str


class Group(NamedTuple):
    outcome: Outcome
    cards: int
    reasons: list[tuple[str, int, list[Named]]]  # each with its count and its first cards


@allow(Role.ARCHIVIST)
@require_safe
@never_cache
def plan_page(request: SignedInRequest, pk: int) -> HttpResponse:
    plan = own_plan(request, pk)
    return render(request, "bulk/plan.html", shown(plan))


@allow(Role.ARCHIVIST)
@require_safe
def cards(request: SignedInRequest, pk: int, outcome: str) -> HttpResponse:
    plan = own_plan(request, pk)
    if outcome not in plan.counts:
        raise Http404
    lines = plan.lines.filter(outcome=outcome).order_by("serial")
    page = Paginator(lines, PAGE).get_page(request.GET.get("page"))
    context = {"plan": plan, "outcome": Outcome(outcome), "page": page}
    first = (page.number - 1) * PAGE
    return render(
        request, "bulk/cards.html", context | {"named": _named(lines[first : first + PAGE])}
    )


@allow(Role.ARCHIVIST)
@require_POST
def apply(request: SignedInRequest, pk: int) -> HttpResponse:
    """If all went as previewed there is nothing to read, so it leads back to the list."""
    plan = own_plan(request, pk)
    promised = plan.changing
    with refusal_as_message(request):
        plan = start_applying(plan, by=request.user)
        if plan.status == Plan.Status.APPLIED and plan.changing == promised:
            say_done(request, f"{plan.label}. {_how_many(plan)}", plan.changeset)
            return redirect(way_on(plan))
    return redirect(plan)


@allow(Role.ARCHIVIST)
@require_POST
def again(request: SignedInRequest, pk: int) -> HttpResponse:
    plan = own_plan(request, pk)
    with refusal_as_message(request):
        operation = Operation.of_json(plan.operation)
        plan = start_planning(selection_of(plan), operation, by=request.user, back=plan.back)
    return redirect(plan)


def own_plan(request: SignedInRequest, pk: int) -> Plan:
    return get_object_or_404(Plan.objects.select_related("job"), pk=pk, owner=request.user)


def shown(plan: Plan) -> dict[str, Any]:
    working = plan.job is not None and not plan.job.is_finished
    settled = not working and plan.status in (Plan.Status.READY, Plan.Status.APPLIED)
    others = [one for one in Outcome if one != Outcome.CHANGES and one in plan.counts]
    return {
        "plan": plan,
        "operation": Operation.of_json(plan.operation),
        "working": working,
        "settled": settled,
        "applied": plan.status == Plan.Status.APPLIED,
        "undone": bool(plan.changeset and plan.changeset.undone_by.exists()),
        "how_many": _how_many(plan),
        "groups": [_group(plan, outcome) for outcome in others if settled],
        "back": way_on(plan),
    }


def _how_many(plan: Plan) -> str:
    count = plan.changing
    if Operation.of_json(plan.operation).removes:
        text = ngettext(
            "%(count)s card has been deleted.", "%(count)s cards have been deleted.", count
        )
    else:
        text = ngettext("%(count)s card has changed.", "%(count)s cards have changed.", count)
    return text % {"count": intcomma(count)}


def _group(plan: Plan, outcome: Outcome) -> Group:
    lines = plan.lines.filter(outcome=outcome)
    commonest = lines.values_list("reason").annotate(cards=Count("pk")).order_by("-cards", "reason")
    reasons = [
        (reason or "", count, _named(lines.filter(reason=reason).order_by("serial")[:EXAMPLES]))
        for reason, count in commonest[:MOST_REASONS]
    ]
    return Group(outcome, plan.counts[outcome], reasons)


def _named(lines: QuerySet[PlannedCard]) -> list[Named]:
    pairs = list(lines.values_list("card_id", "reason"))
    cards = Card.objects.filter(pk__in=[pk for pk, _reason in pairs])
    rows = {row.key.pk: row for row in unit_rows(cards)}
    for pk, code, name in cards.filter(position="").values_list("pk", "entry__code", "entry__name"):
        rows[pk].code, rows[pk].name = code, name
    return [Named(rows.get(pk), reason or "") for pk, reason in pairs]


def way_on(plan: Plan) -> str:
    """Where the user came from or, if that was a card that is now deleted, its chart entry."""
    try:
        uuid = resolve(urlsplit(plan.back).path).kwargs.get("uuid")
    except Resolver404:
        return reverse("archive")
    if uuid is None or Card.objects.filter(uuid=uuid).exists():
        return plan.back
    last = plan.changeset.changes.order_by("-pk").first() if plan.changeset else None
    entry = Entry.objects.filter(pk=last.earlier.get("entry_id", 0)).first() if last else None
    return reverse("entry", args=[entry.pk]) if entry else reverse("archive")
