"""What the steps share: the upload, for those who may see it, and the page around them."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest
from exchange.wizard.models import Upload
from exchange.wizard.preview import Preview
from exchange.wizard.uploads import is_importing

Step = Callable[[SignedInRequest, Upload], HttpResponseBase]


def find_upload(request: SignedInRequest, pk: int) -> Upload:
    return get_object_or_404(Upload.objects.visible_to(request.user).select_related("job"), pk=pk)


def open_to_choices(step: Step) -> Callable[..., HttpResponseBase]:
    """For a step's view: the file has been opened, and its import has not begun."""

    @wraps(step)
    def view(request: SignedInRequest, pk: int) -> HttpResponseBase:
        upload = find_upload(request, pk)
        if upload.changeset_id or is_importing(upload) or not Preview.is_kept(upload.stored):
            return redirect(upload)
        return step(request, upload)

    return view


def file_is_gone(request: SignedInRequest) -> HttpResponse:
    messages.error(request, _("The file is no longer here. Upload it again."))
    return redirect("imports")


def step_page(
    request: SignedInRequest, upload: Upload, template: str, step: str, **context: Any
) -> HttpResponse:
    steps = {"import-sheets": _("Fonds and sheet"), "import-columns": _("Columns")}
    steps = {} if upload.is_finding_aid else steps
    steps |= {"import-defaults": _("Default values"), "import-review": _("Review")}
    context |= {"upload": upload, "steps": steps, "step": f"import-{step}"}
    return render(request, f"wizard/{template}.html", context)
