"""Every change set: what it touched, and undoing it."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from administration.changes import latest_changesets, touched
from administration.editing import ActionAdmin, acting, tell
from descriptions.actions.undo import undo
from history.models import Action, ChangeSet
from jobs.models import Job
from jobs.queue import start_job

MOST_CHANGES_WITHOUT_A_JOB = 1_000
SHOWN = 100


@admin.register(ChangeSet)
class ChangeSetAdmin(ActionAdmin[ChangeSet]):
    section = "changes"
    change_list_template = "administration/changesets.html"
    search_fields = ("label", "user__username", "user__full_name")
    ordering = ("-pk",)

    def get_queryset(self, request: HttpRequest) -> QuerySet[ChangeSet]:
        return latest_changesets()

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.changelist_view, "changelist"),
            self.route("<object_id>/change/", self.detail_view, "change"),
            self.route("<object_id>/undo/", self.undo_view, "undo"),
        ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"kinds": Action.choices})

    def detail_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        changeset = self.find(request, object_id)
        jobs = Job.objects.filter(task="undo-change-set", arguments__changeset=changeset.pk)
        job = jobs.order_by("pk").last()
        return self.detail(request, changeset, job=job, outcome=job and job.result)

    def detail(self, request: HttpRequest, changeset: ChangeSet, **context: Any) -> HttpResponse:
        return self.page(
            request,
            "changeset",
            changeset=changeset,
            trail=[(_("change sets").capitalize(), self.address("changelist"))],
            count=changeset.changes.count(),
            touched=touched(changeset, SHOWN),
            **context,
        )

    def undo_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        changeset = self.find(request, object_id)
        page = self.address("change", changeset.pk)
        if request.method != "POST":
            return redirect(page)
        if changeset.changes.count() > MOST_CHANGES_WITHOUT_A_JOB:
            title = f"{Action.UNDO.label}: {changeset.label}"
            arguments = {"changeset": changeset.pk}
            start_job("undo-change-set", arguments, owner=acting(request), title=title, page=page)
            return redirect(page)
        try:
            undone = undo(changeset.pk, by=acting(request))
        except ValidationError as refusal:
            messages.error(request, " ".join(refusal.messages))
            return redirect(page)
        if undone.left:
            return self.detail(request, self.find(request, object_id), outcome=undone.as_json())
        tell(request, _("The change has been undone."))
        return redirect(_listing_that_asked(request) or page)


def _listing_that_asked(request: HttpRequest) -> str | None:
    """Where the Undo button was pressed, unless it is the page of something that may be gone."""
    referrer = request.headers.get("Referer", "")
    ours = url_has_allowed_host_and_scheme(referrer, {request.get_host()})
    return referrer if ours and "/add/" not in referrer else None
