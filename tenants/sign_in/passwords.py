"""Links that let someone choose a password: invitations and resets."""

from typing import Any
from urllib.parse import urljoin

from django.conf import settings
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from billing_portal.errors import Refusal
from billing_portal.languages import say, speaking
from billing_portal.mail import MailRefused, deliver
from tenants.branding import address_at, brand_of
from tenants.languages import language_of
from tenants.models import User
from tenants.sign_in import throttle, two_factor


class NoPortal(MailRefused):
    """There is no address that this user could be given, by email or otherwise."""


class _LinkTokens(PasswordResetTokenGenerator):
    def _make_hash_value(self, user: Any, timestamp: int) -> str:
        # Epoch 0 adds nothing, so that a link which was sent before there were epochs still opens.
        return super()._make_hash_value(user, timestamp) + (f" {user.link_epoch}" if user.link_epoch else "")


link_tokens = _LinkTokens()


def password_link(user: User) -> str:
    """Built on the configured address: a request's Host header is whatever its sender chose."""
    user_id = urlsafe_base64_encode(str(user.pk).encode())
    path = reverse("tenants:choose-password", args=[user_id, link_tokens.make_token(user)])
    return urljoin(portal_of(user), path)


def portal_of(user: User) -> str:
    """A reseller's customer is never sent to the operator's address, whose sign-in page bears the operator's name."""
    brand = brand_of(user)
    if brand.domain or not (brand.is_reseller and user.tenant):
        return brand.address
    if domain := user.tenant.domain:
        return address_at(domain)
    raise NoPortal(f"{brand.name} has no domain yet at which its customers could sign in. Ask its provider to set one.")


def send_password_link(user: User) -> None:
    brand = brand_of(user)
    hours = settings.PASSWORD_RESET_TIMEOUT // 3600
    context = {"user": user, "brand": brand, "link": password_link(user), "hours": hours}
    with speaking(language_of(user.tenant_id)):
        subject = say("Choose a new password for {brand}", brand=brand.name)
        subject = say("You are invited to {brand}", brand=brand.name) if user.is_invited else subject
        body = render_to_string("registration/password_link.txt", context)
    deliver(brand.email(subject, body, [user.email], is_for_staff=user.tenant_id is None))


@transaction.atomic
def restore_access(email: str, password: str, *, keep_two_factor: bool) -> User:
    try:
        user = User.objects.get_by_natural_key(email)
    except User.DoesNotExist:
        raise Refusal(f"No user has the email {email}. Check it, or run create_admin.") from None
    user.set_password(password)
    user.is_active = True
    user.save()
    throttle.forget_failures(user.email)
    two_factor.forget_wrong_codes(user)
    if not keep_two_factor:
        two_factor.turn_off(user)
    return user
