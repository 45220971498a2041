"""A card's history, going back in it, and undoing what was just done."""

from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.models import Entry
from descriptions.actions.revert import revert_card
from descriptions.actions.undo import may_undo
from descriptions.actions.undo import undo as undo_change_set
from descriptions.bulk.models import Plan
from descriptions.bulk.previewing import way_on
from descriptions.bulk.starting import is_long, start_undoing
from descriptions.files.models import Attachment
from descriptions.files.past import file_events
from descriptions.models import Card
from descriptions.pages.frame import card_frame, find_card
from descriptions.pages.outcomes import number_in, refusal_as_message, say_done
from descriptions.storage.images import CARD
from descriptions.timeline import Event, timeline
from descriptions.validation.findings import quoted
from history.models import Action, Change, ChangeSet

PAGE = 25
MOST_NAMED = 5


@allow(Role.READER)
@require_safe
def history(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    frame = card_frame(request, uuid, "history")
    card = frame["card"]
    every = sorted(timeline(card) + file_events(card.pk), key=lambda event: -event.change.pk)
    page = Paginator(every, PAGE).get_page(request.GET.get("page"))
    plans = Plan.objects.filter(changeset__in=[event.changeset for event in page])
    own = dict(plans.filter(owner=request.user).values_list("changeset", "pk"))
    events = [(event, own.get(event.changeset.pk), _brings_back(event, request)) for event in page]
    return render(request, "pages/history.html", frame | {"page": page, "events": events})


def _brings_back(event: Event, request: SignedInRequest) -> bool:
    """Whether to offer undoing the removal of a file, which no earlier version of the card does."""
    changeset = event.changeset
    may = changeset.action == Action.DETACH and may_undo(changeset, request.user)
    return may and not Attachment.objects.filter(pk=event.change.object_id).exists()


@allow(Role.ARCHIVIST)
@require_POST
def revert(request: SignedInRequest, uuid: UUID, change: int) -> HttpResponse:
    card = find_card(request.user, uuid).card
    get_object_or_404(Change, pk=change, kind=CARD, object_id=card.pk)
    with refusal_as_message(request):
        saved = revert_card(change, by=request.user, version=number_in(request.POST.get("version")))
        if saved.changeset:
            say_done(request, _("The card is back as it was before that change."), saved.changeset)
        else:
            messages.info(request, _("The card already says what it said then."))
        return redirect("card", uuid)
    return redirect("card-history", uuid)


@allow(Role.ARCHIVIST)
@require_POST
def undo(request: SignedInRequest, pk: int) -> HttpResponse:
    """The button in a message. An import is long, so it is undone from its own page, as a job."""
    changeset = get_object_or_404(ChangeSet.objects.exclude(action=Action.IMPORT), pk=pk)
    if is_long(changeset):
        start_undoing(changeset, by=request.user)
        return redirect("bulk:undoing", pk)
    with refusal_as_message(request):
        undone = undo_change_set(pk, by=request.user)
        if undone.count:
            messages.success(request, _("The change has been undone."))
        for left in undone.left[:MOST_NAMED]:
            text = _("“%(name)s” was left as it is. %(reason)s")
            messages.warning(request, text % {"name": quoted(left.label), "reason": left.reason})
    return _to_subject(changeset)


def _to_subject(changeset: ChangeSet) -> HttpResponse:
    """To the card or entry that a change set was about, if it is still there."""
    if plan := Plan.objects.filter(changeset=changeset).first():
        return redirect(way_on(plan))
    changes = changeset.changes.values("object_id")
    cards = Card.objects.filter(pk__in=changes.filter(kind=CARD)).order_by("depth")
    if uuid := cards.values_list("uuid", flat=True).first():
        return redirect("card", uuid)
    file = changeset.changes.filter(kind=Attachment.kind()).first()
    if card := file and Card.objects.filter(pk=(file.after or file.earlier)["card_id"]).first():
        return redirect("files:list", card.uuid)
    if entry := Entry.objects.filter(pk__in=changes.filter(kind=Entry.kind())).first():
        return redirect("entry", entry.pk)
    return redirect("home")
