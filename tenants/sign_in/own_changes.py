"""What a signed-in user's changes to their own sign-in share, on a page and through the API."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib.auth import update_session_auth_hash
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from billing_portal.languages import say
from tenants.models import User
from tenants.sign_in import sessions, two_factor

_UNCONFIRMED_SECRET = "unconfirmed_two_factor_secret"


@contextmanager
def after_password_check(request: HttpRequest, user: User, password: str) -> Iterator[None]:
    sessions.confirm_password(request, user, password)
    yield
    # The change ends the user's other sessions, and this one must outlive it.
    update_session_auth_hash(request, user)


def unconfirmed_secret(request: HttpRequest) -> str:
    secret: str = request.session.setdefault(_UNCONFIRMED_SECRET, two_factor.new_secret())
    return secret


def turn_on_two_factor(request: HttpRequest, user: User, code: str) -> list[str]:
    """Returns the recovery codes."""
    codes = two_factor.turn_on(user, unconfirmed_secret(request), code)
    del request.session[_UNCONFIRMED_SECRET]
    return codes


def require_two_factor_is_optional(user: User) -> None:
    if two_factor.is_required(user):
        raise PermissionDenied(say("The operator requires two-factor sign-in, so it cannot be turned off."))
