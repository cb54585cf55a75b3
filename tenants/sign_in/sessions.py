"""The one way into a session. The sign-in page, the Django admin and the API all come through here."""

from django.contrib import auth
from django.contrib.sessions.backends.base import SessionBase
from django.core import signing
from django.http import HttpRequest

from billing_portal.errors import Refusal
from billing_portal.languages import say
from tenants.domains import host_admits
from tenants.isolation.contexts import public_context
from tenants.middleware import act_as
from tenants.models import User
from tenants.sign_in import throttle, two_factor
from tenants.viewer import Viewer, viewer_of
from tenants.viewing_as import stop_viewing_as

SET_UP_TWO_FACTOR_FIRST = "The operator requires two-factor sign-in. Sign in with a browser to set it up."

_SECONDS_TO_ENTER_CODE = 600
_AWAITS_CODE = "awaits_code"
_AWAITS_SET_UP = "awaits_two_factor_set_up"


class InvalidCredentials(Refusal):
    def __init__(self) -> None:
        super().__init__(say("Invalid credentials."))


class CodeNeeded(Refusal):
    def __init__(self) -> None:
        super().__init__(say("Send the code from your authenticator app, or a recovery code."), field="code")


def check_password(request: HttpRequest, email: str, password: str) -> User:
    attempt = throttle.begin_attempt(request, email)
    with public_context():
        user = auth.authenticate(request, username=email, password=password)
        # On another customer's domain, an account looks as if it did not exist.
        if not isinstance(user, User) or not host_admits(request, Viewer.for_user(user)):
            raise InvalidCredentials
    throttle.withdraw(attempt)
    return user


def confirm_password(request: HttpRequest, user: User, password: str) -> None:
    """Before a change to how someone signs in. An open session gets no more guesses than a stranger."""
    attempt = throttle.begin_attempt(request, user.email)
    if not user.check_password(password):
        raise Refusal(say("That is not your password."), field="password")
    throttle.withdraw(attempt)


def open_session(request: HttpRequest, user: User, code: str = "") -> None:
    """For a user whose password was right. Raises `CodeNeeded` if that is not enough."""
    with public_context():
        has_two_factor = two_factor.is_on(user)
        if has_two_factor:
            if not code:
                raise CodeNeeded
            throttle.begin_attempt(request, user.email)
            if not two_factor.accepts_code(user, code):
                raise Refusal(two_factor.WRONG_CODE, field="code")
        throttle.trust_address(request, user.email)
        request.session.flush()
        auth.login(request, user, backend="django.contrib.auth.backends.ModelBackend")
        if not has_two_factor and two_factor.is_required(user):
            request.session[_AWAITS_SET_UP] = True
        viewer = Viewer.for_user(user)
    act_as(request, viewer)


def close_session(request: HttpRequest) -> None:
    stop_viewing_as(viewer_of(request), request.session)
    auth.logout(request)
    act_as(request, Viewer())


def await_code(session: SessionBase, user: User) -> None:
    """Remembers for a few minutes, without signing anyone in, whose password was right."""
    session[_AWAITS_CODE] = signing.dumps([user.pk, user.get_session_auth_hash()])


def user_awaiting_code(session: SessionBase) -> User | None:
    try:
        user_id, state = signing.loads(session.get(_AWAITS_CODE, ""), max_age=_SECONDS_TO_ENTER_CODE)
    except signing.BadSignature:
        return None
    with public_context():
        user = User.objects.filter(pk=user_id, is_active=True).first()
    return user if user and user.get_session_auth_hash() == state else None


def awaits_two_factor_set_up(user: User, session: SessionBase) -> bool:
    """Costs a query only in a session that was opened without a required second factor."""
    if session.get(_AWAITS_SET_UP) and (two_factor.is_on(user) or not two_factor.is_required(user)):
        del session[_AWAITS_SET_UP]
    return _AWAITS_SET_UP in session
