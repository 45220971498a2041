"""The units of a series or of a composite unit, as a spreadsheet."""

import json
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role, User
from classification.models import Entry
from descriptions.bulk.cells import MOST_ROWS, EditCells, cell_text, changed_meanwhile
from descriptions.bulk.choosing import way_back
from descriptions.bulk.forms import editable_by_area, terms_address
from descriptions.bulk.models import Outcome, Plan
from descriptions.bulk.planning import open_plan, work_out
from descriptions.bulk.values import EDITABLE
from descriptions.description import Description
from descriptions.method import Element, Format
from descriptions.method import elements as el
from descriptions.method.kinds import Prose
from descriptions.models import Card
from descriptions.pages.outcomes import number_in
from descriptions.pages.rows import Row, row_of
from descriptions.pages.runs import UNITS, Run, fill
from descriptions.pages.trails import chart_trails
from descriptions.surroundings import describe, describe_each

SIZES = (100, 500, 1_000)
MOST_COLUMNS = 20
_USUAL = (el.title, el.start_date, el.end_date, el.producers, el.location, el.support)


class Cell(NamedTuple):
    text: str
    inherited: str
    locked: bool


@allow(Role.ARCHIVIST)
@require_safe
@never_cache
def page(request: SignedInRequest, node: str) -> HttpResponse:
    user, path = request.user, _path(node, request.user)
    size = number_in(request.GET.get("rows"))
    run = Run(node, UNITS, size if size in SIZES else SIZES[0]).asked_in(request.GET)
    fill([run], user)
    described = list(describe_each(row.key.pk for row in run.rows))
    columns = _columns(request, node[0], described)
    context = {
        "run": run,
        "path": path,
        "back": _contents_of(path[-1], user),
        "columns": [(one, terms_address(one), isinstance(one, Prose)) for one in columns],
        "chosen": columns,
        "areas": editable_by_area(),
        "sizes": SIZES,
        "most_columns": MOST_COLUMNS,
        "lines": [(row_of(one), [_cell(one, e, user) for e in columns]) for one in described],
        "changed_meanwhile": changed_meanwhile(),
    }
    return render(request, "bulk/grid.html", context)


@allow(Role.ARCHIVIST)
@require_POST
def review(request: SignedInRequest) -> HttpResponse:
    """Plans what was typed, and answers for each card with its outcome and its faults by cell."""
    try:
        edits = EditCells.of_sent(_parsed(request.POST.get("rows", "")))
        plan = open_plan(edits.selection, edits, by=request.user, back=way_back(request))
        work_out(plan, by=request.user)
    except ValidationError as refusal:
        return JsonResponse({"error": " ".join(refusal.messages)}, status=400)
    gone = {"outcome": Outcome.STALE, "faults": [[None, _("The card has been deleted.")]]}
    cards: dict[str, Any] = dict.fromkeys(edits.rows, gone)
    lines = {line.card_id: line for line in plan.lines.all()}
    for one in describe_each(lines):
        line, uuid = lines[one.card.pk], str(one.card.uuid)
        reason = line.reason
        if line.outcome == Outcome.FOREIGN:
            reason = _("It belongs to another centre.")
        fine = line.outcome in (Outcome.CHANGES, Outcome.STAYS)
        cards[uuid] = {
            "outcome": line.outcome,
            "faults": [] if fine else line.findings or [[None, reason]],
            "saved": {code: cell_text(one, EDITABLE[code]) for code in edits.rows[uuid]},
        }
    preview = plan.get_absolute_url() if plan.changing else None
    return JsonResponse({"plan": plan.pk, "preview": preview, "cards": cards})


@allow(Role.ARCHIVIST)
@require_safe
@never_cache
def saved(request: SignedInRequest) -> HttpResponse:
    """The cards that a plan has changed, whose typed text the grid can let go."""
    plans = Plan.objects.filter(owner=request.user, status=Plan.Status.APPLIED)
    plan = plans.filter(pk=number_in(request.GET.get("plan")) or 0).first()
    lines = plan.lines.filter(outcome=Outcome.CHANGES) if plan else None
    cards = lines.values_list("card__uuid", flat=True)[:MOST_ROWS] if lines is not None else []
    return JsonResponse({"cards": list(cards)})


def _parsed(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None


def _path(node: str, user: User) -> list[Row]:
    pk = int(node[1:])
    if node[0] == "e":
        return chart_trails([get_object_or_404(Entry, pk=pk)])[pk]
    for one in describe(Card.objects.visible_to(user).filter(pk=pk, format=Format.COMPOSITE)):
        return [*chart_trails([one.entry])[one.entry.pk], *map(row_of, [*one.ancestors, one])]
    raise Http404


def _contents_of(row: Row, user: User) -> str:
    cards = Card.objects.visible_to(user).describing(row.key.pk).values_list("uuid", flat=True)
    uuid = row.uuid or cards.first()
    return reverse("card-contents", args=[uuid]) if uuid else row.url


def _columns(request: SignedInRequest, kind: str, described: list[Description]) -> list[Element]:
    """Those asked for, or the last ones chosen for this kind of list, or the usual ones."""
    key = f"grid-columns-{kind}"
    if asked := [code for code in request.GET.getlist("column") if code in EDITABLE]:
        request.session[key] = list(dict.fromkeys(asked))[:MOST_COLUMNS]
    if codes := request.session.get(key):
        return [EDITABLE[code] for code in codes]
    kinds = {one.card.is_composite for one in described}
    return [el.file_number] * (True in kinds) + [el.document_number] * (False in kinds) + [*_USUAL]


def _cell(one: Description, element: Element, user: User) -> Cell:
    own = cell_text(one, element)
    locked = one.card.format not in element.formats or not user.can_write_in(one.card.centre_id)
    return Cell(own, "" if own else "; ".join(one.get(element)), locked)
