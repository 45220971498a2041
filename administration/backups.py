"""Making, scheduling and downloading backups."""

from datetime import timedelta

from django import forms
from django.contrib import admin, messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.log.recording import Happened, record
from administration.editing import ActionAdmin, acting
from history.database import write_lock
from jobs.models import Job
from jobs.queue import start_job
from safekeeping import scheduling, shelf
from safekeeping.models import Backup, Occasion, Schedule
from safekeeping.tasks import BACKING_UP, REQUESTED_KEPT
from stores.areas import BACKUPS

OUTCOME_SHOWN_FOR = timedelta(minutes=30)


class ScheduleForm(forms.ModelForm[Schedule]):
    class Meta:
        model = Schedule
        fields = ("every", "weekday", "at", "keep")
        widgets = {"at": forms.TimeInput({"type": "time"}, "%H:%M")}
        help_texts = {
            "at": _("If AIDA is off at that time, it makes the backup when it starts."),
            "keep": _("Each is a whole copy, with the files. Older ones are removed."),
        }


@admin.register(Backup)
class BackupAdmin(ActionAdmin[Backup]):
    section = "backups"

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.overview, "changelist"),
            self.route("make/", self.make, "make"),
            self.route("download/<str:name>", self.download, "download"),
        ]

    def overview(self, request: HttpRequest) -> HttpResponse:
        sent = request.POST if request.method == "POST" else None
        form = ScheduleForm(sent, instance=Schedule.current())
        if form.is_valid():
            with write_lock():
                form.save()
            messages.success(request, gettext("The schedule has been saved."))
            return redirect(request.path)
        schedule, kept, job = Schedule.current(), shelf.shelved(), _recent_job()
        made = (job.result or {}).get("name") if job else None
        return self.page(
            request,
            "backups",
            title=gettext("Backups"),
            form=form,
            job=job,
            fresh=next((one for one in kept if one.name == made), None),
            kept=kept,
            last_good=Backup.last_good(),
            last=Backup.last_ended(),
            is_due=scheduling.is_due(schedule),
            next_turn=scheduling.next_turn(schedule),
            folder=shelf.whereabouts(),
            requested_kept=REQUESTED_KEPT,
        )

    def make(self, request: HttpRequest) -> HttpResponse:
        if request.method != "POST":
            return HttpResponseNotAllowed(["POST"])
        page, user = self.address("changelist"), acting(request)
        with write_lock():
            if not (job := _recent_job()) or job.is_finished:
                start_job(BACKING_UP, {}, owner=user, title=gettext("Backup"), page=page)
                record(Happened.BACKUP_MADE, Occasion.REQUESTED.label, by=user)
        return redirect(page)

    def download(self, request: HttpRequest, name: str) -> FileResponse:
        if name not in (one.name for one in shelf.shelved()):
            raise Http404
        record(Happened.BACKUP_DOWNLOADED, name, by=acting(request))
        return FileResponse(
            BACKUPS.open(name), as_attachment=True, filename=name, content_type="application/zip"
        )


def _recent_job() -> Job | None:
    jobs = Job.objects.filter(task=BACKING_UP)
    return jobs.exclude(finished_at__lt=timezone.now() - OUTCOME_SHOWN_FOR).order_by("pk").last()
