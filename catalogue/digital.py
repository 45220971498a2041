"""The digital files that the public may have: the viewer, the pictures and the bytes."""

from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.http import require_safe

from catalogue import browsing
from catalogue.gate import PublicRequest, public_page
from descriptions.files.listing import files_on
from descriptions.files.models import Attachment
from descriptions.files.serving import send_original, send_picture
from descriptions.files.viewing import viewer_of
from descriptions.models import Card
from descriptions.pages.rows import row_of
from descriptions.publishing.open_files import with_open_files


def _open_file(pk: int) -> Attachment:
    file = get_object_or_404(Attachment.objects.select_related("original"), pk=pk)
    if not with_open_files([file.card_id]):
        raise Http404
    return file


@public_page
@require_safe
def view(request: PublicRequest, pk: int) -> HttpResponse:
    file = _open_file(pk)
    files, cards = (
        files_on(file.card_id),
        browsing.read_public(Card.objects.filter(pk=file.card_id)),
    )
    if not cards or file not in files:
        raise Http404
    context = {
        "one": cards[0],
        "row": row_of(cards[0]),
        "file": file,
        "viewer": viewer_of(file, files, request.GET.get("page")),
    }
    return render(request, "catalogue/digital.html", context)


@public_page
@require_safe
def original(request: PublicRequest, pk: int) -> HttpResponseBase:
    try:
        return send_original(request, _open_file(pk))
    except ValidationError:
        return redirect("catalogue:digital:view", pk)


@public_page
@require_safe
def picture(request: PublicRequest, pk: int, page: int | None = None) -> HttpResponseBase:
    return send_picture(request, _open_file(pk), page)


# Named as the staff's are, so that the two share their templates.
app_name = "digital"
urlpatterns = [
    path("<int:pk>/", view, name="view"),
    path("<int:pk>/original", original, name="original"),
    path("<int:pk>/thumbnail", picture, name="thumbnail"),
    path("<int:pk>/pages/<int:page>", picture, name="page"),
]
