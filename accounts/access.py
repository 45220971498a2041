"""Who may use each route. A route that does not say is refused to everyone."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Final, Literal, TypeVar, cast

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from accounts.models import Role, User

ANYONE: Final = "anyone"
Rule = Role | Literal["anyone"]
View = TypeVar("View", bound=Callable[..., HttpResponseBase])


class SignedInRequest(HttpRequest):
    """The type of the request that reaches a view declared with `allow`."""

    user: User


def allow(role: Role) -> Callable[[View], View]:
    """Open a view to signed-in users with this role or a more trusted one."""
    return lambda view: _declare(view, role)


def allow_anyone(view: View) -> View:
    """Open a view to people who have not signed in."""
    return _declare(view, ANYONE)


def allow_with_token(role: Role) -> Callable[[View], View]:
    """Declare the rule of an API view, which reads the token and applies the rule itself."""

    def declare(view: View) -> View:
        declared = _declare(view, role)
        declared.__dict__["applies_its_rule"] = True
        return declared

    return declare


def _declare(view: View, rule: Rule) -> View:
    # A wrapper, so that a view shared by two routes can have a rule for each.
    @wraps(view)
    def declared(*args: Any, **kwargs: Any) -> HttpResponseBase:
        return view(*args, **kwargs)

    declared.__dict__["access_rule"] = rule
    return cast(View, declared)


def rule_for(view: Callable[..., object], namespaces: list[str]) -> Rule | None:
    if "admin" in namespaces:
        return Role.ADMINISTRATOR
    return cast(Rule | None, getattr(view, "access_rule", None))


class AccessMiddleware(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, view: Callable[..., object], args: object, kwargs: object
    ) -> HttpResponse | None:
        match = request.resolver_match
        rule = rule_for(view, match.namespaces if match else [])
        if rule is None:
            raise PermissionDenied(_("This page does not say who may use it, so nobody can."))
        if not isinstance(rule, Role) or getattr(view, "applies_its_rule", False):
            return None
        if not request.user.is_authenticated:
            return _ask_to_sign_in(request)
        if not request.user.has_role(rule):
            raise PermissionDenied(
                _("This page needs the role “%(role)s”. An administrator can change your role.")
                % {"role": rule.label}
            )
        return None


def _ask_to_sign_in(request: HttpRequest) -> HttpResponse:
    if "HX-Request" in request.headers:
        # A redirect would put the sign-in page inside the fragment that was asked for.
        return HttpResponse(_("Your session has ended. Sign in again."), status=401)
    return redirect_to_login(request.get_full_path())
