from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from administration.status import machine, safety, work
from administration.status.reading import Level

_READINGS = (
    safety.last_backup,
    safety.last_verification,
    work.workers,
    work.queue,
    work.failed_jobs,
    machine.database,
    machine.storage,
    machine.disk,
    machine.version,
)


@require_safe
def status_page(request: HttpRequest) -> HttpResponse:
    readings = [read() for read in _READINGS]
    troubles = [reading for reading in readings if reading.level != Level.WELL]
    context = {"section": "status", "readings": readings, "troubles": troubles}
    return render(request, "administration/status.html", context)
