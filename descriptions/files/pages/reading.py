"""A card's files, the viewer, and the bytes."""

from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role, User
from descriptions.files.linking import is_detached_signature, signed_digests
from descriptions.files.listing import files_on
from descriptions.files.models import Attachment
from descriptions.files.offers import offers_for
from descriptions.files.serving import send_original, send_picture
from descriptions.files.viewing import viewer_of
from descriptions.models import Card
from descriptions.pages.frame import card_frame
from descriptions.publishing.open_files import Access, FreeAccess
from descriptions.publishing.standing import standing_of

PAGE = 50


def find_file(user: User, pk: int) -> tuple[Attachment, UUID]:
    """With the id of its card. Whoever sees the card sees its files; a deleted card shows none."""
    file = get_object_or_404(Attachment.objects.select_related("original"), pk=pk)
    return file, get_object_or_404(Card.objects.visible_to(user).only("uuid"), pk=file.card_id).uuid


@allow(Role.READER)
@require_safe
def files(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    frame = card_frame(request, uuid, "files")
    one = frame["one"]
    own = files_on(one.card.pk)
    context: dict[str, Any] = {"page": Paginator(own, PAGE).get_page(request.GET.get("page"))}
    if own:
        access = FreeAccess().of(one)
        context |= {
            "offers": offers_for(one.card, own) if frame["may_edit"] else [],
            "is_public": standing_of(one).is_public,
            "withheld_because": "" if access == Access.FREE else access.label,
            "unlinked": {
                file.pk for file in own if not file.signed and is_detached_signature(file)
            },
        }
    return render(request, "files/list.html", frame | context)


@allow(Role.READER)
@require_safe
def view(request: SignedInRequest, pk: int) -> HttpResponse:
    found, uuid = find_file(request.user, pk)
    own = files_on(found.card_id)
    if found not in own:
        raise Http404
    viewer = viewer_of(own[own.index(found)], own, request.GET.get("page"))
    file = viewer.file
    digests = signed_digests(file)
    context = {
        "viewer": viewer,
        "file": file,
        "others": [other for other in own if other != file and not other.signed],
        "may_sign": not file.signed_by
        and (file.signed or file.original.type.showing == "download"),
        "signs_other_bytes": file.signed
        and digests
        and file.signed.original.digests.isdisjoint(digests),
    }
    return render(request, "files/view.html", card_frame(request, uuid, "files") | context)


@allow(Role.READER)
@require_safe
def original(request: SignedInRequest, pk: int) -> HttpResponseBase:
    try:
        return send_original(request, find_file(request.user, pk)[0])
    except ValidationError:
        return redirect("files:view", pk)  # which says that it is lost


@allow(Role.READER)
@require_safe
def picture(request: SignedInRequest, pk: int, page: int | None = None) -> HttpResponseBase:
    return send_picture(request, find_file(request.user, pk)[0], page)
