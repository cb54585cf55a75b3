import base64
from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest
from django.utils.functional import classproperty
from rest_framework.authentication import BaseAuthentication, SessionAuthentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from tenants.grants import scope_granting
from tenants.keys import KeyRejected, WrongAddress, key_for_token
from tenants.middleware import act_as
from tenants.models import ApiKey
from tenants.viewer import Viewer


def comes_from_our_own_origin(request: HttpRequest | Request) -> bool:
    """True for our pages and for clients that are no browser. "same-site" is not enough: tenants are siblings."""
    if site := request.headers.get("Sec-Fetch-Site"):
        return site in ("same-origin", "none")
    return request.headers.get("Origin") in (None, f"{request.scheme}://{request.get_host()}")


class SameOriginSessionAuthentication(SessionAuthentication):
    """The sign-in cookie. An unsafe request needs a CSRF token only when a browser sent it from elsewhere."""

    def enforce_csrf(self, request: Request) -> None:
        if request.method in SAFE_METHODS or comes_from_our_own_origin(request):
            return
        try:
            super().enforce_csrf(request)
        except PermissionDenied as error:
            raise PermissionDenied("This request came from another site without a CSRF token.") from error

    def authenticate_header(self, request: Request) -> str:
        # Without a challenge, DRF would answer 403 where the API promises 401.
        return "Cookie"


class BearerKeyAuthentication(BaseAuthentication):
    """An API key. Vendors' APIs override where the token is found and what a rejection says."""

    def token_in(self, request: Request) -> str | None:
        scheme, _, token = request.META.get("HTTP_AUTHORIZATION", "").partition(" ")
        if scheme.lower() == "basic":
            # Some switches, Kamailio among them, can send JSON only with a user name and a password.
            try:
                return base64.b64decode(token).decode().partition(":")[2]
            except ValueError:
                return ""
        return token.strip() if scheme.lower() == "bearer" else None

    def rejection(self, error: KeyRejected) -> Exception:
        return AuthenticationFailed(code=error.cause)

    def authenticate(self, request: Request) -> tuple[Viewer, ApiKey] | None:
        token = self.token_in(request)
        if token is None:
            return None
        try:
            key = key_for_token(token, request.META.get("REMOTE_ADDR", ""))
        except WrongAddress as error:
            raise PermissionDenied(error.message) from error
        except KeyRejected as error:
            raise self.rejection(error) from error
        viewer = Viewer.for_key(key)
        act_as(request._request, viewer)
        return viewer, key

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class TakesKeys:
    # Every view takes keys. On a switch's routes the key counts even beside a cookie, and elsewhere the cookie does.
    # A docstring would show in the OpenAPI document.

    authentication_classes: Sequence[Any] = [BearerKeyAuthentication, SameOriginSessionAuthentication]

    @classproperty
    def read_scope(cls) -> str:
        return scope_granting(getattr(cls, "reads", None))

    @classproperty
    def write_scope(cls) -> str:
        return scope_granting(getattr(cls, "writes", None))
