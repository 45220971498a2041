"""Sending files to a card, and changing those that it has."""

from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.files.actions import attach, check_may_attach, edit_file, remove_file
from descriptions.files.offers import take_offers
from descriptions.files.originals import check_size, receive, receive_uploads
from descriptions.files.pages.reading import PAGE, find_file
from descriptions.pages.frame import find_card
from descriptions.pages.outcomes import number_in, refusal_as_message, say_done
from history.models import Action, ChangeSet
from history.outages import outage_message


@allow(Role.ARCHIVIST)
@require_POST
def upload(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    """The plain form. A script sends each file to `send`, and ends with this form, empty."""
    card = find_card(request.user, uuid).card
    check_may_attach(card.pk, request.user)
    with refusal_as_message(request):
        if uploads := request.FILES.getlist("files"):
            done = attach(card.pk, receive_uploads(uploads), by=request.user)
            _say_attached(request, done.changeset, sum(not file.is_new for file in done.files))
        else:
            say_sent(request)
    return redirect("files:list", uuid)


def say_sent(request: SignedInRequest) -> None:
    """What the script reports, once it has sent its last file."""
    own = ChangeSet.objects.filter(user=request.user.pk, action=Action.ATTACH)
    changeset = own.filter(pk=number_in(request.POST.get("changeset")) or 0).first()
    _say_attached(request, changeset, number_in(request.POST.get("repeated")) or 0)


def _say_attached(request: SignedInRequest, changeset: ChangeSet | None, repeated: int) -> None:
    if changeset:
        count = changeset.changes.filter(before__isnull=True).count()
        text = ngettext("%(count)d file attached.", "%(count)d files attached.", count)
        say_done(request, text % {"count": count}, changeset)
    if repeated:
        text = ngettext(
            "%(count)d file was on its card already.",
            "%(count)d files were on their cards already.",
            repeated,
        )
        messages.info(request, text % {"count": repeated})
    if not changeset and not repeated:
        messages.info(request, _("Nothing was attached."))


@allow(Role.ARCHIVIST)
@require_POST
def send(request: SignedInRequest, uuid: UUID) -> JsonResponse:
    """One file as the whole body, so that it is not copied once more on its way to the store."""
    card = find_card(request.user, uuid).card
    check_may_attach(card.pk, request.user)
    name, size = request.GET.get("name", ""), number_in(request.headers.get("Content-Length")) or 0
    try:
        if request.content_type != "application/octet-stream":
            raise ValidationError(_("The request was not understood"))
        check_size(name, size)
        received = receive(request, name, expected=size)
        joining = number_in(request.GET.get("changeset"))
        done = attach(card.pk, [received], by=request.user, joining=joining)
    except ValidationError as refusal:
        return JsonResponse({"error": " ".join(refusal.messages)}, status=400)
    except OSError as error:
        if not (message := outage_message(error)):
            raise
        return JsonResponse({"error": message}, status=503)
    changeset = done.changeset.pk if done.changeset else None
    return JsonResponse({"changeset": changeset, "new": done.files[0].is_new})


@allow(Role.ARCHIVIST)
@require_POST
def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    _file, uuid = find_file(request.user, pk)
    sent, place = request.POST, number_in(request.POST.get("place"))
    with refusal_as_message(request):
        changeset = edit_file(
            pk, by=request.user, name=sent.get("name"), place=place, signs=sent.get("signs")
        )
        if "name" not in sent:  # an arrow in the list
            page = (max(place or 1, 1) - 1) // PAGE + 1
            return redirect(f"{reverse('files:list', args=[uuid])}?page={page}#file-{pk}")
        say_done(request, _("Saved."), changeset)
    return redirect("files:view", pk)


@allow(Role.ARCHIVIST)
@require_POST
def remove(request: SignedInRequest, pk: int) -> HttpResponse:
    file, uuid = find_file(request.user, pk)
    with refusal_as_message(request):
        changeset = remove_file(pk, by=request.user)
        say_done(request, _("“%(name)s” has been removed.") % {"name": file.name}, changeset)
    return redirect("files:list", uuid)


@allow(Role.ARCHIVIST)
@require_POST
def describe(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    card = find_card(request.user, uuid).card
    card.version = number_in(request.POST.get("version")) or card.version
    with refusal_as_message(request):
        saved = take_offers(card, request.POST.getlist("element"), by=request.user)
        if saved.changeset:
            say_done(request, _("The card now describes its files."), saved.changeset)
        else:
            messages.info(request, _("Tick what the card should say."))
    return redirect("files:list", uuid)
