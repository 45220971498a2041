"""What each button of the form does. Only the saving ones write."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest
from descriptions.actions.save import Saved, save_card
from descriptions.description import Description
from descriptions.editor.boxes import Boxes, whole_number
from descriptions.editor.kept_aside import resolve
from descriptions.editor.merging import merge, settle_clashes
from descriptions.editor.opening import stored
from descriptions.editor.page import form_page, live_review
from descriptions.editor.reformatting import reformat
from descriptions.editor.sheet import Sheet
from descriptions.method import State
from descriptions.method import elements as el
from descriptions.storage.writer import Stale
from descriptions.validation.findings import Invalid

_AIMS = {"save": State.COMPLETE, "minimum": State.MINIMUM, "draft": State.DRAFT}


def submit(request: SignedInRequest, opened: Description) -> HttpResponse:
    """The button is `do`: an aim with an optional `-next`, `review`, `format:…` or `kept:…`."""
    post, card = request.POST, opened.card
    button = post.get("do", "save")
    boxes = Boxes.posted(post, opened)
    if not card.pk:
        boxes.version = 0
        if boxes.format != card.format:
            card.values.pop(el.level, None)  # it was only pre-filled: nothing to keep aside
    if button == "review":
        settle_clashes(boxes, post, opened)
        return live_review(Sheet(opened, boxes))
    if boxes.version != card.version and (merged := merge(boxes, opened)):
        return form_page(request, opened, Sheet(opened, boxes), merged=merged)
    settle_clashes(boxes, post, opened)
    if (aim := _AIMS.get(button.removesuffix("-next"))) is not None:
        return _save(request, opened, boxes, aim, button.endswith("-next") and card.is_unit)
    focus, refusals = None, []
    if button.startswith("kept:"):
        _kept, token, how, term = [*button.split(":", 3), "", ""][:4]
        focus = resolve(card, boxes, token, how, term)
    elif button.startswith("format:"):
        try:
            reformat(boxes, card, whole_number(button.removeprefix("format:")))
        except ValidationError as refusal:
            refusals = refusal.messages
    sheet = Sheet(opened, boxes)
    return form_page(request, opened, sheet, focus=focus, refusals=refusals, failed=bool(refusals))


def _save(
    request: SignedInRequest, opened: Description, boxes: Boxes, aim: State, then_next: bool
) -> HttpResponse:
    boxes.refused = aim
    findings, refusals = [], []
    try:
        if not boxes.clashes:
            saved = _save_awaiting_terms(request, opened, boxes, aim)
            if not then_next:
                return redirect("card", saved.card.uuid)
            # A run of minimum cards or drafts is chosen once.
            run = {} if aim == State.COMPLETE else {"as": aim.value}
            return redirect(reverse("card-next", args=[saved.card.uuid], query=run))
    except Stale:  # it was saved between this request's reading and its writing
        return submit(request, stored(opened.card.uuid, request.user))
    except Invalid as invalid:
        findings = invalid.findings
    except ValidationError as refusal:
        refusals = refusal.messages
    except PermissionDenied as denial:
        refusals = [str(denial)]
    sheet = Sheet(opened, boxes, findings)
    return form_page(request, opened, sheet, refusals=refusals, then_next=then_next, failed=True)


def _save_awaiting_terms(
    request: SignedInRequest, opened: Description, boxes: Boxes, aim: State
) -> Saved:
    """A card that lacks only an approval is as finished as its author can make it."""
    card = opened.card
    try:
        saved = save_card(card, boxes.as_edit(card, aim), by=request.user)
    except Invalid as invalid:
        waiting = {lack.element for lack in Sheet(opened, boxes).lacks if lack.waiting}
        if not all(f.code == "missing" and f.element in waiting for f in invalid.findings):
            raise
        saved = save_card(card, boxes.as_edit(card), by=request.user)
        message = _("Saved “%(card)s”. It will be finished when its proposed terms are approved.")
    else:
        message = _outcome(saved)
    label = saved.card.first(el.title) or saved.card.number or opened.label
    messages.success(request, message % {"card": label})
    return saved


def _outcome(saved: Saved) -> str:
    if saved.changeset is None:
        return _("“%(card)s” is saved. There was nothing new to store.")
    if saved.card.state == State.DRAFT:
        return _("Saved “%(card)s” as a draft.")
    if saved.card.state == State.MINIMUM:
        return _("Saved “%(card)s” as a minimum card.")
    return _("Saved “%(card)s”.")
