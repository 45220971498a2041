"""“Sign-in and security”: how a user gets in."""

from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from accounts.provider.identities import is_linked
from accounts.provider.views import linking_address
from accounts.second_factor import devices, policy


@allow(Role.READER)
@never_cache
@require_safe
def security(request: SignedInRequest) -> HttpResponse:
    user = request.user
    context: dict[str, object] = {
        "two_steps": devices.has_second_factor(user),
        "required": policy.is_required_of(user),
        "codes_left": user.recovery_codes.count(),
    }
    if settings.PROVIDER:
        context["provider"] = settings.PROVIDER["name"]
        context["linking"] = "" if is_linked(user) else linking_address(request)
    return render(request, "accounts/security.html", context)
