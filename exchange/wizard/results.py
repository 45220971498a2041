"""An import that is done, whether here or on the command line, and undoing it."""

from collections import Counter

from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role, User
from classification.models import Entry
from descriptions.actions.undo import may_undo
from descriptions.method import State
from descriptions.models import Card
from descriptions.storage.images import CARD
from exchange.importing.models import ImportedRow
from exchange.wizard.frame import file_is_gone
from exchange.wizard.models import Upload
from exchange.wizard.tasks import UNDOING
from history.database import write_lock
from history.models import Action, ChangeSet
from jobs.models import Job, JobQuerySet
from jobs.queue import start_job
from tables.models import Term

LEFT_PER_PAGE = 50
MOST_FONDS = 10


def imports_of(user: User) -> QuerySet[ChangeSet]:
    """Newest first, less those that were rolled back."""
    done = ChangeSet.objects.filter(action=Action.IMPORT, status=ChangeSet.Status.DONE)
    if not user.is_administrator:
        done = done.filter(Q(user=user) | Q(upload__owner=user))
    standing = ChangeSet.objects.filter(undoes=OuterRef("pk"), undone_by=None)
    return done.select_related("user").annotate(is_undone=Exists(standing)).order_by("-pk")


@allow(Role.ARCHIVIST)
@require_safe
@never_cache
def result(request: SignedInRequest, pk: int) -> HttpResponse:
    changeset = get_object_or_404(imports_of(request.user), pk=pk)
    job = _undoings(changeset).visible_to(request.user).last()
    left = job.result["left"] if job and job.result else []
    context: dict[str, object] = {
        "changeset": changeset,
        "upload": Upload.objects.visible_to(request.user).filter(changeset=changeset).first(),
        "may_undo": may_undo(changeset, request.user),
        "job": job,
        "page": Paginator(left, LEFT_PER_PAGE).get_page(request.GET.get("page")),
    }
    if not job or job.is_finished:
        context |= {"counts": _counts(changeset), "fonds": _fonds(changeset, request.user)}
    return render(request, "wizard/result.html", context)


@allow(Role.ARCHIVIST)
@never_cache
def undo(request: SignedInRequest, pk: int) -> HttpResponse:
    changeset = get_object_or_404(imports_of(request.user), pk=pk)
    if not may_undo(changeset, request.user):
        raise PermissionDenied(_("You may undo only your own changes."))
    if request.method != "POST":
        context = {"changeset": changeset, "counts": _counts(changeset)}
        return render(request, "wizard/undo.html", context)
    page = reverse("import-result", args=[pk])
    with write_lock():
        if not _undoings(changeset).filter(finished_at=None).exists():
            title = f"{Action.UNDO.label}: {changeset.label}"
            start_job(UNDOING, {"changeset": pk}, owner=request.user, title=title, page=page)
    return redirect(page)


@allow(Role.ARCHIVIST)
@require_POST
def again(request: SignedInRequest, pk: int) -> HttpResponse:
    """Back to the first step, with the same file and choices."""
    changeset = get_object_or_404(imports_of(request.user), pk=pk)
    upload = Upload.objects.visible_to(request.user).filter(changeset=changeset).first()
    if upload is None:
        return file_is_gone(request)
    upload.update(changeset_id=None, job=None, review=None)
    return redirect("import-sheets", upload.pk)


def _undoings(changeset: ChangeSet) -> JobQuerySet:
    return Job.objects.filter(task=UNDOING, arguments__changeset=changeset.pk).order_by("pk")


def _counts(changeset: ChangeSet) -> dict[str, int]:
    new = Count("object_id", filter=Q(before__isnull=True), distinct=True)
    every = Count("object_id", distinct=True)
    kinds = changeset.changes.values("kind").annotate(new=new, every=every)
    created = Counter({one["kind"]: one["new"] for one in kinds})
    touched = Counter({one["kind"]: one["every"] for one in kinds})
    added = changeset.changes.filter(kind=Entry.kind(), before__isnull=True).values("object_id")
    fonds = Entry.objects.filter(pk__in=added, parent=None).count()
    return {
        "fonds": fonds,
        "created": created[CARD],
        "updated": touched[CARD] - created[CARD],
        "terms": created[Term.kind()],
        "entries": created[Entry.kind()] - fonds,
    }


def _fonds(changeset: ChangeSet, user: User) -> list[tuple[Entry, int, int]]:
    """Those that it wrote in, each with its drafts and its cards with values kept aside."""
    written = ImportedRow.objects.filter(changeset=changeset).values("fonds_id")
    added = changeset.changes.filter(kind=Entry.kind()).values("object_id")
    charted = Entry.objects.filter(pk__in=added).values("fonds_id")
    cards = Card.objects.visible_to(user)
    return [
        (
            fonds,
            cards.filter(fonds=fonds, state=State.DRAFT).count(),
            cards.filter(fonds=fonds, has_kept=True).count(),
        )
        for fonds in Entry.objects.filter(Q(pk__in=written) | Q(pk__in=charted))[:MOST_FONDS]
    ]
