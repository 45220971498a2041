"""The bulk changes that a user has made, and the undoing of a long one."""

from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.bulk.models import Plan
from descriptions.bulk.previewing import way_on
from descriptions.bulk.starting import undoing_job
from history.models import ChangeSet

PAGE = 50


@allow(Role.ARCHIVIST)
@require_safe
def changes(request: SignedInRequest) -> HttpResponse:
    undone = Exists(ChangeSet.objects.filter(undoes=OuterRef("changeset")))
    applied = Plan.objects.filter(owner=request.user).exclude(changeset=None).order_by("-pk")
    plans = applied.only("label", "made_at", "counts").annotate(undone=undone)
    page = Paginator(plans, PAGE).get_page(request.GET.get("page"))
    return render(request, "bulk/changes.html", {"page": page})


@allow(Role.ARCHIVIST)
@require_safe
@never_cache
def undoing(request: SignedInRequest, changeset: int) -> HttpResponse:
    if changeset >> 62 or not (job := undoing_job(changeset, request.user)):
        raise Http404
    plan = Plan.objects.filter(changeset=changeset).first()
    back = way_on(plan) if plan else reverse("archive")
    return render(request, "bulk/undoing.html", {"job": job, "back": back})
