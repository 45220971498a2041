"""The page of imports, and what is kept on it: unfinished files and saved mappings."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.method import Format
from descriptions.pages.outcomes import refusal_as_message
from exchange import limits
from exchange.wizard import mappings, uploads
from exchange.wizard.frame import file_is_gone, find_upload
from exchange.wizard.models import Mapping, Upload
from exchange.wizard.preview import Preview
from exchange.wizard.results import imports_of

PER_PAGE = 20


@allow(Role.ARCHIVIST)
@never_cache
def imports(request: SignedInRequest) -> HttpResponse:
    by, refusal = request.user, ""
    if request.method == "POST":
        try:
            if (file := request.FILES.get("file")) is None:
                raise ValidationError(_("Choose a file."))
            return redirect(uploads.receive(file, by=by))
        except ValidationError as error:
            refusal = " ".join(error.messages)
    uploads.sweep()
    unfinished = Upload.objects.visible_to(by).filter(changeset=None).defer("choices", "review")
    context = {
        "refusal": refusal,
        "limit": uploads.LARGEST_UPLOAD,
        "megabytes": limits.FILE_BYTES // limits.MEGABYTE,
        "too_large": limits.too_large(limits.FILE_BYTES),
        "days": uploads.KEPT_FOR.days,
        "unfinished": unfinished.select_related("owner", "job").order_by("-changed_at"),
        "page": Paginator(imports_of(by), PER_PAGE).get_page(request.GET.get("page")),
        "formats": list(Format),
        "mappings": [(one, one.may_be_changed_by(by)) for one in Mapping.objects.defer("choices")],
    }
    return render(request, "wizard/imports.html", context)


@allow(Role.ARCHIVIST)
@require_POST
def discard(request: SignedInRequest, pk: int) -> HttpResponse:
    upload = find_upload(request, pk)
    with refusal_as_message(request):
        uploads.discard(upload)
        messages.success(request, _("“%(name)s” has been discarded.") % {"name": upload.name})
    return redirect("imports")


@allow(Role.ARCHIVIST)
@require_POST
def save_mapping(request: SignedInRequest, pk: int) -> HttpResponse:
    upload = find_upload(request, pk)
    if not Preview.is_kept(upload.stored):
        return file_is_gone(request)
    columns = [column.name for column in Preview.load(upload.stored).columns(upload.options)]
    with refusal_as_message(request):
        name = request.POST.get("name", "")
        saved = mappings.save_mapping(name, upload.options, columns, by=request.user)
        messages.success(request, _("The mapping “%(name)s” is saved.") % {"name": saved.name})
    return redirect(upload)


@allow(Role.ARCHIVIST)
@require_POST
def delete_mapping(request: SignedInRequest, pk: int) -> HttpResponse:
    mapping = get_object_or_404(Mapping, pk=pk)
    mappings.delete_mapping(mapping, by=request.user)
    messages.success(request, _("The mapping “%(name)s” is deleted.") % {"name": mapping.name})
    return redirect("imports")
