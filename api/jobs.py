"""Long work: following it, cancelling it, and fetching the file that it leaves."""

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role, User
from api.conventions.endpoint import Endpoint
from api.conventions.errors import Refusal
from api.conventions.inputs import Input, Shape
from api.conventions.openapi import FILE
from api.conventions.paging import Paged, page_of, paged
from api.imports import keeping
from exchange.exporting.delivery import download_of
from exchange.exporting.orders import EXPORTING
from jobs.models import Job
from jobs.queue import cancel_job

SECONDS_BETWEEN_LOOKS = 1


class JobShape(Shape):
    id = serializers.IntegerField()
    url = serializers.SerializerMethodField()
    task = serializers.CharField()
    title = serializers.CharField()
    status = serializers.ChoiceField(Job.Status.values)
    finished = serializers.BooleanField(source="is_finished")
    done = serializers.IntegerField()
    total = serializers.IntegerField(help_text="0 while it is not known.")
    stage = serializers.CharField()
    result = serializers.JSONField(help_text="Null until it is done.")
    error = serializers.CharField(help_text="Why it failed.")
    file = serializers.SerializerMethodField(help_text="An export, or an import's whole report.")
    created_at = serializers.DateTimeField()
    finished_at = serializers.DateTimeField(allow_null=True)

    def get_url(self, job: Job) -> str:
        return reverse("api:job", args=[job.pk])

    def get_file(self, job: Job) -> str | None:
        is_ready = job.task in (EXPORTING, keeping.IMPORTING) and job.status == Job.Status.DONE
        return reverse("api:job-file", args=[job.pk]) if is_ready else None


def accepted(job: Job) -> Response:
    shown = JobShape(job).data
    headers = {"Location": shown["url"], "Retry-After": str(SECONDS_BETWEEN_LOOKS)}
    return Response(shown, 202, headers=headers)


class Jobs(Endpoint):
    readers, query = Role.READER, Paged

    @extend_schema(operation_id="list_jobs", responses=page_of(JobShape))
    def get(self, request: Request) -> Response:
        """List your jobs, newest first"""
        jobs = Job.objects.visible_to(self.user).defer("arguments")
        return paged(self, jobs, lambda page: list(JobShape(page, many=True).data), "-pk")


class OneJob(Endpoint):
    readers = Role.READER

    @extend_schema(operation_id="read_job", responses=JobShape)
    def get(self, request: Request, id: int) -> Response:
        """Read a job's progress and result"""
        return Response(JobShape(_job(id, self.user)).data)


class Cancelling(Endpoint):
    readers = writers = Role.READER

    @extend_schema(operation_id="cancel_job", request=None, responses=JobShape)
    def post(self, request: Request, id: int) -> Response:
        """Cancel a job

        What it has written is rolled back.
        """
        Input.read(request.data)
        cancel_job(job := _job(id, self.user))
        return Response(JobShape(job).data)


class JobFile(Endpoint):
    readers = Role.READER

    @extend_schema(operation_id="download_job_file", responses=FILE)
    def get(self, request: Request, id: int) -> FileResponse:
        """Download the file that a job has left"""
        job = _job(id, self.user)
        if not job.is_finished:
            raise Refusal(409, "not-finished", _("The job has not ended. Ask again when it has."))
        if job.task == keeping.IMPORTING:
            return keeping.report_of(job)
        return download_of(job, self.user)


def _job(pk: int, user: User) -> Job:
    return get_object_or_404(Job.objects.visible_to(user), pk=pk)
