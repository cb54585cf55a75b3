"""Inviting, changing and removing users."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest

from billing_portal.errors import Refusal
from tenants.isolation.contexts import public_context
from tenants.keys import revoke_key, working_keys_from
from tenants.models import AuditEntry, Role, User
from tenants.models.relations import kept_rows_of
from tenants.sign_in import throttle, two_factor
from tenants.sign_in.passwords import password_link
from tenants.tasks import email_password_link
from tenants.viewer import Viewer


def create_admin(email: str, password: str) -> User:
    user = User(email=email, role=Role.OPERATOR_ADMIN)
    user.set_password(password)
    try:
        user.full_clean()
    except ValidationError as error:
        raise Refusal(f"{email}: {' '.join(error.messages)} To let a user back in, run reset_sign_in.") from error
    user.save()
    return user


@transaction.atomic
def invite(user: User) -> str:
    user.set_unusable_password()
    user.save()
    return issue_password_link(user)


@transaction.atomic
def issue_password_link(user: User) -> str:
    """Cancels earlier links. Emails the new one where mail is set up, and returns it for the admin to pass on."""
    user.cancel_password_links()
    AuditEntry.record("invited" if user.is_invited else "made a password link for", user)
    if settings.EMAIL_IS_CONFIGURED:
        email_password_link.defer(user_id=user.pk)
    return password_link(user)


def link_shown_to(viewer: Viewer, link: str) -> str | None:
    """Whoever has the link can sign in as its user and issue keys, so a key only has it emailed."""
    return None if viewer.key else link or None


def unsent_link_warnings(viewer: Viewer) -> list[str]:
    if not viewer.key or settings.EMAIL_IS_CONFIGURED:
        return []
    return ["password_link: A key is not given it, and there is no mail server to send it. Have an admin make one."]


def request_password_reset(request: HttpRequest, email: str) -> None:
    """Does the same work whether or not the account exists, so neither the answer nor its time tells."""
    throttle.begin_attempt(request, email, purpose="reset")
    with public_context():
        user_id = User.objects.filter(email=email.strip().lower()).values_list("pk", flat=True).first()
        email_password_link.defer(user_id=user_id)


def change_user(user: User, *, by: User | None) -> None:
    """`by` is None for a key, here and below."""
    if by and user.pk == by.pk and not (user.is_active and user.role == by.role):
        raise Refusal("You cannot take away your own access. Ask another operator admin.")
    user.save()


def reset_two_factor(user: User, *, by: User | None) -> None:
    if by and user.pk == by.pk:
        raise Refusal("Change your own second factor in your profile, which asks for your password.")
    two_factor.turn_off(user)


@transaction.atomic
def remove_user(user: User, *, by: User | None, revoke_keys: bool = False) -> None:
    if by and user.pk == by.pk:
        raise Refusal("You cannot remove yourself. Ask another operator admin.")
    if what := kept_rows_of(user):
        raise Refusal(f"{user.email} is named in {what}, so cannot be removed. Deactivate the user instead.")
    if revoke_keys:
        for key in working_keys_from(user):
            revoke_key(key)
    user.delete()
