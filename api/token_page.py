"""Where people make and revoke their own tokens."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from api.models import LONGEST_LABEL
from api.tokens import issue_token


@allow(Role.READER)
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def tokens(request: SignedInRequest) -> HttpResponse:
    """A new key is shown in the answer itself: a message would keep it in a cookie."""
    key = ""
    if request.method == "POST":
        try:
            key = issue_token(request.user, request.POST.get("label", ""))
        except ValidationError as refusal:
            messages.error(request, " ".join(refusal.messages))
    own = request.user.tokens.order_by("-pk")
    return render(request, "api/tokens.html", {"key": key, "tokens": own, "longest": LONGEST_LABEL})


@allow(Role.READER)
@require_POST
def revoke(request: SignedInRequest, pk: int) -> HttpResponse:
    if token := request.user.tokens.filter(pk=pk).first():
        token.revoke(by=request.user)
        messages.success(request, _("The token “%(name)s” no longer works.") % {"name": token})
    return redirect("api:tokens")
