"""An authenticator app as the second factor, with single-use recovery codes. django-otp does the arithmetic."""

import hashlib
from base64 import b32encode
from urllib.parse import quote, urlencode

from django.db import transaction
from django.db.models import Exists, F, OuterRef, QuerySet
from django.utils import timezone
from django.utils.crypto import get_random_string
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from billing_portal.errors import Refusal
from billing_portal.languages import say, translatable
from tenants.branding import brand_of
from tenants.models import AuditEntry, SignInPolicy, TwoFactorRule, User
from tenants.models.users import OPERATOR_ROLES
from tenants.sign_in.throttle import TooManyAttempts

RECOVERY_CODE_COUNT = 10
_RECOVERY_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"
WRONG_CODE = translatable("That code is wrong or already used. Enter the next one from your app, or a recovery code.")


def ids_of_users_with_two_factor() -> QuerySet[TOTPDevice]:
    return TOTPDevice.objects.filter(confirmed=True).values("user_id")


def marked(users: QuerySet[User]) -> QuerySet[User]:
    """With `has_two_factor`."""
    return users.annotate(has_two_factor=Exists(ids_of_users_with_two_factor().filter(user=OuterRef("pk"))))


def is_on(user: User) -> bool:
    return ids_of_users_with_two_factor().filter(user=user).exists()


def is_required(user: User) -> bool:
    rule = SignInPolicy.load().two_factor
    return rule == TwoFactorRule.EVERYONE or (rule == TwoFactorRule.OPERATORS and user.is_of_operator)


@transaction.atomic
def require_two_factor(rule: str, *, by: User) -> None:
    """Ends the sessions of those whom the rule now binds, so that it holds from this moment."""
    if rule != TwoFactorRule.OPTIONAL:
        if not is_on(by):
            raise Refusal("Turn on two-factor sign-in in your own profile first.", field="two_factor")
        unprotected = User.objects.exclude(pk__in=ids_of_users_with_two_factor())
        if rule == TwoFactorRule.OPERATORS:
            unprotected = unprotected.filter(role__in=OPERATOR_ROLES)
        unprotected.update(session_epoch=F("session_epoch") + 1)
    policy = SignInPolicy.load()
    policy.two_factor = rule
    policy.save()


def new_secret() -> str:
    return str(TOTPDevice().key)


def secret_as_text(secret: str) -> str:
    return b32encode(bytes.fromhex(secret)).decode()


def set_up_address(user: User, secret: str) -> str:
    """What the QR code holds. The library's own would take the issuer from the settings, not from the branding."""
    issuer = brand_of(user).name.replace(":", " ")
    query = urlencode({"secret": secret_as_text(secret), "issuer": issuer}, quote_via=quote)
    return f"otpauth://totp/{quote(issuer, safe='')}:{quote(user.email, safe='')}?{query}"


@transaction.atomic
def turn_on(user: User, secret: str, code: str) -> list[str]:
    """Returns the recovery codes, which can never be read again."""
    device = TOTPDevice.objects.create(user=user, name="Authenticator app", key=secret)
    if not device.verify_token(_bare(code)):
        raise Refusal(
            say("That code is wrong. Check that your phone's clock is right, and try the next."), field="code"
        )
    TOTPDevice.objects.filter(user=user).exclude(pk=device.pk).delete()
    AuditEntry.record("turned on two-factor", user)
    user.end_sessions()
    return renew_recovery_codes(user)


@transaction.atomic
def turn_off(user: User) -> None:
    StaticDevice.objects.filter(user=user).delete()
    if TOTPDevice.objects.filter(user=user).delete()[0]:
        AuditEntry.record("turned off two-factor", user)
        user.end_sessions()


@transaction.atomic
def renew_recovery_codes(user: User) -> list[str]:
    StaticDevice.objects.filter(user=user).delete()
    device = StaticDevice.objects.create(user=user, name="Recovery codes")
    codes = ["-".join(get_random_string(4, _RECOVERY_LETTERS) for _ in range(3)) for _ in range(RECOVERY_CODE_COUNT)]
    StaticToken.objects.bulk_create(StaticToken(device=device, token=_digest(user, code)) for code in codes)
    AuditEntry.record("made recovery codes", user)
    return codes


def forget_wrong_codes(user: User) -> None:
    for kind in (TOTPDevice, StaticDevice):
        for device in kind.objects.filter(user=user):
            device.throttle_reset()


def recovery_codes_left(user: User) -> int:
    return int(StaticToken.objects.filter(device__user=user).count())


@transaction.atomic
def accepts_code(user: User, code: str) -> bool:
    """Uses the code up. The lock keeps two requests from both spending it."""
    from_app = len(_bare(code)) == 6
    kind = TOTPDevice if from_app else StaticDevice
    device = kind.objects.select_for_update().filter(user=user, confirmed=True).first()
    if device is None:
        return False
    allowed, delay = device.verify_is_allowed()
    if not allowed:
        raise TooManyAttempts(delay["locked_until"] - timezone.now())
    return bool(device.verify_token(_bare(code) if from_app else _digest(user, code)))


def _bare(code: str) -> str:
    return "".join(code.lower().replace("-", " ").split())


def _digest(user: User, code: str) -> str:
    # The library's column holds 16 characters.
    return b32encode(hashlib.sha256(f"{user.pk} {_bare(code)}".encode()).digest()).decode()[:16]
