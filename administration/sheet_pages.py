"""Downloading a resource, and importing into it: upload, review, confirm."""

import uuid
from io import BytesIO
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.text import slugify
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.log.recording import Happened, record
from administration.editing import ActionAdmin, acting, tell
from administration.resources import Plan, SheetResource
from exchange import limits
from exchange.sheets import UnreadableFile
from exchange.sheets.writing import Table, Unwritable, write_csv, write_xlsx
from jobs.queue import start_job
from stores import uploads
from stores.areas import SHEETS


class UploadForm(forms.Form):
    file = forms.FileField(label=_("Spreadsheet"), help_text="CSV, XLSX, XLS, ODS")

    def clean_file(self) -> Any:
        if self.cleaned_data["file"].size > limits.FILE_BYTES:
            raise ValidationError(str(limits.too_large(limits.FILE_BYTES)))
        return self.cleaned_data["file"]


class ConfirmForm(forms.Form):
    upload = forms.UUIDField(widget=forms.HiddenInput)
    name = forms.CharField(widget=forms.HiddenInput)


def download(request: HttpRequest, resource: SheetResource) -> HttpResponseBase:
    dataset, file = resource.export(), BytesIO()
    extension = "csv" if request.GET.get("format") == "csv" else "xlsx"
    try:
        if extension == "csv":
            write_csv(file, dataset.headers, dataset)
        else:
            write_xlsx(file, [Table(resource.title, dataset.headers, dataset)])
    except Unwritable as error:
        messages.error(request, str(error))
        return redirect("admin:index")
    file.seek(0)
    name = f"{slugify(resource.title)[:80] or 'aida'}.{extension}"
    record(Happened.EXPORTED, name, by=acting(request))
    return FileResponse(file, as_attachment=True, filename=name)


def import_page(
    pages: ActionAdmin[Any],
    request: HttpRequest,
    resource: SheetResource,
    trail: list[tuple[str, str]],
) -> HttpResponse:
    home = trail[-1][1]
    context: dict[str, Any] = {"resource": resource, "trail": trail, "home": home}
    confirmed = ConfirmForm(request.POST)
    uploaded = request.method == "POST" and not confirmed.is_valid()
    form = UploadForm(request.POST, request.FILES) if uploaded else UploadForm()
    if form.is_valid():
        file = form.cleaned_data["file"]
        confirmed = ConfirmForm({"upload": keep(file), "name": file.name})
    if confirmed.is_valid():
        upload, name = confirmed.cleaned_data["upload"].hex, confirmed.cleaned_data["name"]
        try:
            with uploads.kept(SHEETS, upload) as path:
                plan = resource.plan(path)
            if not uploaded and not plan.errors:
                return _import(request, resource, plan, upload, name, home)
        except (UnreadableFile, ValidationError) as error:
            context["refusals"] = getattr(error, "messages", [str(error)])
        else:
            context |= {"plan": plan, "confirm": confirmed, "name": name}
    return pages.page(request, "import", form=form, **context)


def _import(
    request: HttpRequest, resource: SheetResource, plan: Plan, upload: str, name: str, home: str
) -> HttpResponse:
    if len(plan.writes) > resource.most_writes_without_a_job:
        arguments = {
            "resource": type(resource).__name__,
            "options": resource.options(),
            "upload": upload,
            "name": name,
        }
        title = gettext("Import of %(name)s") % {"name": name}
        job = start_job("import-resource", arguments, owner=acting(request), title=title, page=home)
        return redirect("jobs:job", job.pk)
    changeset = resource.apply(plan, name, acting(request), lambda done, total: None)
    message = gettext("Imported. New: %(created)d. Changed: %(updated)d.")
    tell(request, message % {"created": plan.created, "updated": plan.updated}, changeset)
    return redirect(home)


def keep(file: Any) -> str:
    upload = uuid.uuid4().hex
    file.seek(0)
    SHEETS.save(upload, file)
    return upload
