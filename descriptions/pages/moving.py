"""Moving a unit to a place chosen by type-ahead."""

from uuid import UUID

from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.models import Entry
from descriptions.actions.move import move_card
from descriptions.actions.permissions import check_writes_in
from descriptions.cards import CardData, Place
from descriptions.models import Card
from descriptions.pages.frame import Context, card_frame, find_card
from descriptions.pages.outcomes import number_in, refusal_as_message, say_done
from descriptions.pages.targets import places_for
from tables.folding import one_line

LONGEST_TEXT = 200


@allow(Role.ARCHIVIST)
@require_http_methods(["GET", "HEAD", "POST"])
def move(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    if request.method == "POST":
        with refusal_as_message(request):
            changeset = move_card(uuid, to=place_of(request.POST.get("to", "")), by=request.user)
            say_done(request, _("The card is now in its new place."), changeset)
            return redirect("card", uuid)
    frame = card_frame(request, uuid, "move")
    check_writes_in(request.user, frame["card"].centre_id)
    if not frame["card"].is_unit:
        return redirect("card", uuid)
    return render(request, "pages/move.html", frame | _targets(request, frame["card"]))


@allow(Role.ARCHIVIST)
@require_safe
def targets(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    card = find_card(request.user, uuid).card
    check_writes_in(request.user, card.centre_id)
    return render(request, "pages/move_targets.html", _targets(request, card))


@allow(Role.ARCHIVIST)
@require_safe
def targets_of_several(request: SignedInRequest) -> HttpResponse:
    found = places_for(request.user, typed_place(request), number_in(request.GET.get("near")))
    return render(request, "pages/move_targets.html", found)


def place_of(node: str) -> Place:
    pk = number_in(node[1:]) or 0
    if node.startswith("e") and Entry.objects.filter(pk=pk).exists():
        return Place(pk)
    if node.startswith("u") and (unit := Card.objects.filter(pk=pk).only("entry").first()):
        return Place(unit.entry_id, pk)
    raise ValidationError(_("That place no longer exists. Choose another."))


def typed_place(request: SignedInRequest) -> str:
    return one_line((request.POST or request.GET).get("q", "")[:LONGEST_TEXT])


def _targets(request: SignedInRequest, card: CardData) -> Context:
    return places_for(request.user, typed_place(request), card.entry_id, card)
