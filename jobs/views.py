from django.core.paginator import Paginator
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from jobs.models import Job
from jobs.queue import cancel_job

PER_PAGE = 50


@allow(Role.READER)
def job_list(request: SignedInRequest) -> HttpResponse:
    jobs = Job.objects.visible_to(request.user).select_related("owner").order_by("-pk")
    page = Paginator(jobs.defer("result", "arguments"), PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "jobs/list.html", {"page": page})


@allow(Role.READER)
@never_cache
def job_page(request: SignedInRequest, pk: int) -> HttpResponse:
    return render(request, "jobs/job.html", {"job": _job(request, pk)})


@allow(Role.READER)
@never_cache
def status(request: SignedInRequest, pk: int) -> HttpResponse:
    job = _job(request, pk)
    names = ("id", "status", "is_finished", "done", "total", "stage", "result", "error")
    return JsonResponse({name: getattr(job, name) for name in names} | {"summary": job.summary})


@allow(Role.READER)
@require_POST
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    job = _job(request, pk)
    cancel_job(job)
    return redirect(job)


def _job(request: SignedInRequest, pk: int) -> Job:
    return get_object_or_404(Job.objects.visible_to(request.user), pk=pk)
