"""The conversation with the provider, through mozilla-django-oidc.

The library makes the state, nonce and PKCE pair, exchanges the code and checks the signature.
It does not read the provider's description, nor check a token's issuer and audience: we do.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import jwt
import requests
from django.conf import settings
from django.core.exceptions import SuspiciousOperation
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from mozilla_django_oidc.auth import OIDCAuthenticationBackend
from mozilla_django_oidc.views import OIDCAuthenticationRequestView

from accounts.configuration import is_protected

Claims = dict[str, Any]

TIMEOUT = 10  # seconds
CLOCK_DIFFERENCE = 60  # seconds
_ALGORITHMS = ("RS256", "ES256")
_ENDPOINTS = ("authorization_endpoint", "token_endpoint", "jwks_uri")
_STATES = "oidc_states"  # where the library keeps them in the session


class ProviderError(Exception):
    """The provider cannot be reached, or its answer cannot be trusted. For the server's log."""


def send_to_provider(request: HttpRequest) -> HttpResponse:
    with _translating_errors():
        response: HttpResponse = _Asking(_library_settings()).get(request)
    return response


def is_expected(request: HttpRequest) -> bool:
    """Whether this browser is coming back from a visit that it began here."""
    return request.GET.get("state") in request.session.get(_STATES, {})


def vouched_claims(request: HttpRequest) -> Claims:
    """What the provider says of whoever has come back. The state is spent, whatever it says."""
    begun = request.session[_STATES].pop(request.GET["state"])
    request.session.save()
    with _translating_errors():
        if "error" in request.GET or not request.GET.get("code"):
            raise ProviderError(f"it answered {request.GET.get('error', '')[:80]!r}")
        claims: Claims | None = _Checking(_library_settings()).authenticate(
            request, nonce=begun["nonce"], code_verifier=begun["code_verifier"]
        )
    if not claims:
        raise ProviderError("it named nobody")
    return claims


def _return_address() -> str:
    return settings.SITE_URL + reverse("accounts:provider-return")


def _library_settings() -> dict[str, Any]:
    issuer = settings.PROVIDER["issuer"]
    answer = requests.get(f"{issuer.rstrip('/')}/.well-known/openid-configuration", timeout=TIMEOUT)
    answer.raise_for_status()
    described = answer.json()
    if described["issuer"] != issuer:
        raise ProviderError(f"it calls itself {described['issuer']!r}, unlike AIDA_OIDC_ISSUER")
    profile = described.get("userinfo_endpoint")
    if not all(map(is_protected, filter(None, [profile, *map(described.get, _ENDPOINTS)]))):
        raise ProviderError("one of its addresses is not https")
    signs_with = described.get("id_token_signing_alg_values_supported", _ALGORITHMS)
    methods = described.get("token_endpoint_auth_methods_supported", ["client_secret_basic"])
    return {
        "OIDC_OP_AUTHORIZATION_ENDPOINT": described["authorization_endpoint"],
        "OIDC_OP_TOKEN_ENDPOINT": described["token_endpoint"],
        "OIDC_OP_JWKS_ENDPOINT": described["jwks_uri"],
        "OIDC_OP_USER_ENDPOINT": profile,
        "OIDC_RP_CLIENT_ID": settings.PROVIDER["client_id"],
        "OIDC_RP_CLIENT_SECRET": settings.PROVIDER["client_secret"],
        "OIDC_RP_SIGN_ALGO": next((one for one in _ALGORITHMS if one in signs_with), "RS256"),
        "OIDC_RP_SCOPES": "openid profile email",
        "OIDC_TOKEN_USE_BASIC_AUTH": "client_secret_post" not in methods,
        "OIDC_AUTHENTICATION_CALLBACK_URL": "accounts:provider-return",
        "OIDC_AUTH_REQUEST_EXTRA_PARAMS": {"redirect_uri": _return_address()},
        "OIDC_USE_PKCE": True,
        "OIDC_TIMEOUT": TIMEOUT,
    }


@contextmanager
def _translating_errors() -> Iterator[None]:
    try:
        yield
    except (requests.RequestException, jwt.PyJWTError, SuspiciousOperation) as error:
        raise ProviderError(str(error)[:300]) from error
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise ProviderError(f"its answer is not OpenID Connect ({error!r:.200})") from error


class _Configured:
    """Gives a class of the library its settings from a dictionary, in place of Django's."""

    def __init__(self, given: dict[str, Any]) -> None:
        self.given = given
        super().__init__()

    def get_settings(self, name: str, default: object = None) -> Any:
        return self.given.get(name, default)


class _Asking(_Configured, OIDCAuthenticationRequestView):  # type: ignore[misc]
    pass


class _Checking(_Configured, OIDCAuthenticationBackend):  # type: ignore[misc]
    def get_token(self, payload: dict[str, str]) -> Any:
        return super().get_token(payload | {"redirect_uri": _return_address()})

    def get_payload_data(self, token: str, key: Any) -> Claims:
        claims = jwt.decode(
            token,
            key,
            algorithms=[self.OIDC_RP_SIGN_ALGO],
            issuer=settings.PROVIDER["issuer"],
            audience=self.OIDC_RP_CLIENT_ID,
            leeway=CLOCK_DIFFERENCE,
            options={"require": ["exp", "iat", "sub"]},
        )
        if claims.get("azp", self.OIDC_RP_CLIENT_ID) != self.OIDC_RP_CLIENT_ID:
            raise ProviderError("the token was made for another client")
        if not (0 < len(claims["sub"]) <= 255 and claims["sub"].isprintable()):
            raise ProviderError("the token has no usable subject")
        return claims

    def get_or_create_user(self, access_token: str, id_token: str, payload: Claims) -> Claims:
        """Only the claims: whose account they open is decided in `identities`."""
        if "email" in payload or not self.OIDC_OP_USER_ENDPOINT:
            return payload
        profile: Claims = self.get_userinfo(access_token, id_token, payload)
        if profile["sub"] != payload["sub"]:
            raise ProviderError("the profile is somebody else's")
        return payload | {"email_verified": False} | profile
