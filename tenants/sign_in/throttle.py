"""Limits on guessing, kept in the database so that they hold across processes.

The tight limit is on one account from one address, so a stranger locks out only themselves. The limit on an account
from all addresses spares those that its owner has signed in from. A refused try is not counted, so every wait ends.
"""

import ipaddress
import math
from datetime import timedelta

from django.db import connection, transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from billing_portal.errors import Refusal
from billing_portal.languages import counted, say
from tenants.isolation.contexts import public_context
from tenants.models import SignInAttempt

WINDOW = timedelta(minutes=15)
FAILURES_PER_ACCOUNT_AND_ADDRESS = 5
FAILURES_PER_ACCOUNT = 30
FAILURES_PER_ADDRESS = 100
ADDRESS_IS_KNOWN_FOR = timedelta(days=90)


class TooManyAttempts(Refusal):
    def __init__(self, wait: timedelta) -> None:
        self.wait_seconds = max(1, math.ceil(wait.total_seconds()))
        time = counted("{count} second", "{count} seconds", self.wait_seconds)
        if self.wait_seconds > 60:
            time = counted("{count} minute", "{count} minutes", math.ceil(self.wait_seconds / 60))
        super().__init__(say("Too many attempts. Try again in {time}.", time=time))


def client_address(request: HttpRequest) -> str:
    try:
        address = ipaddress.ip_address(request.META.get("REMOTE_ADDR", ""))
    except ValueError:
        return "unknown"
    if isinstance(address, ipaddress.IPv6Address):
        # One subscriber holds a whole /64.
        return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
    return str(address)


def begin_attempt(request: HttpRequest, email: str, purpose: str = "sign-in") -> SignInAttempt:
    """Counts a failure before the check is made, so that parallel guesses cannot pass the limit together."""
    account, address = _account(email, purpose), client_address(request)
    with public_context(), transaction.atomic():
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(hashtext('sign-in'), hashtext(%s))", [account])
        now = timezone.now()
        failures = SignInAttempt.objects.filter(succeeded=False, created_at__gt=now - WINDOW).order_by("-created_at")
        limits = [
            (failures.filter(account=account, address=address), FAILURES_PER_ACCOUNT_AND_ADDRESS),
            (failures.filter(address=address), FAILURES_PER_ADDRESS),
        ]
        if not SignInAttempt.objects.filter(account=account, address=address, succeeded=True).exists():
            limits.append((failures.filter(account=account), FAILURES_PER_ACCOUNT))
        if blocking := [failure.created_at for rows, limit in limits for failure in rows[limit - 1 : limit]]:
            raise TooManyAttempts(max(blocking) + WINDOW - now)
        return SignInAttempt.objects.create(account=account, address=address)


def withdraw(attempt: SignInAttempt) -> None:
    """For a try that was right. Earlier failures stand, or a known password would buy endless guesses at the code."""
    with public_context():
        attempt.delete()


def trust_address(request: HttpRequest, email: str) -> None:
    account, address = _account(email), client_address(request)
    with public_context():
        SignInAttempt.objects.filter(account=account, address=address).delete()
        SignInAttempt.objects.create(account=account, address=address, succeeded=True)


def forget_failures(email: str) -> None:
    SignInAttempt.objects.filter(account=_account(email), succeeded=False).delete()


def forget_old_attempts() -> None:
    now = timezone.now()
    SignInAttempt.objects.filter(succeeded=False, created_at__lt=now - WINDOW).delete()
    SignInAttempt.objects.filter(created_at__lt=now - ADDRESS_IS_KNOWN_FOR).delete()


def _account(email: str, purpose: str = "sign-in") -> str:
    return salted_hmac(f"tenants.throttle.{purpose}", email.strip().lower(), algorithm="sha256").hexdigest()
