"""Who is calling, and whether their role reaches the endpoint."""

from typing import TYPE_CHECKING

from django.utils.translation import gettext as _
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, NotAuthenticated, PermissionDenied
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from accounts.access import ANYONE
from accounts.models import Role, User
from api.models import Token
from api.tokens import use_token

if TYPE_CHECKING:
    from rest_framework.views import APIView


class TokenOrSession(BaseAuthentication):
    """A browser's session may only read, so another site has nothing to forge."""

    def authenticate(self, request: Request) -> tuple[User, Token | None] | None:
        scheme, _space, key = request.headers.get("Authorization", "").strip().partition(" ")
        if scheme.lower() in ("token", "bearer"):
            if token := use_token(key.strip()):
                return token.user, token
            message = _("This token is unknown or has been revoked. Make a new one.")
            raise AuthenticationFailed(message, "unknown-token")
        user = request._request.user
        return (user, None) if isinstance(user, User) and request.method in SAFE_METHODS else None

    def authenticate_header(self, request: Request) -> str:
        return 'Token realm="AIDA"'


class DeclaredRole(BasePermission):
    """A view that does not say who may use it is refused to everyone."""

    def has_permission(self, request: Request, view: "APIView") -> bool:
        rule = getattr(view, "readers" if request.method in SAFE_METHODS else "writers", None)
        if rule == ANYONE:
            return True
        if not isinstance(request.user, User):
            raise NotAuthenticated(
                _("Send a token in the header “Authorization: Token …”. Make one in your menu.")
            )
        if isinstance(rule, Role) and not request.user.has_role(rule):
            message = _("This needs the role “%(role)s”. An administrator can change your role.")
            raise PermissionDenied(message % {"role": rule.label})
        return isinstance(rule, Role)
