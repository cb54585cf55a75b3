"""Reaching Stripe or its stand-in, and saying what went wrong in our own terms."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from django.conf import settings

from billing_portal.runtime.variables import is_loopback
from billing_portal.stored_secrets import Secret, UnreadableSecret
from payments.gateways.interface import NoAnswer, Rejected, TooSmall, Unavailable

if TYPE_CHECKING:
    from stripe import StripeClient

TIMEOUT_SECONDS: float = 20

_KEY = re.compile(r"\b(?:sk|rk|whsec)_\S+")


def uses_stand_in() -> bool:
    return is_loopback(settings.STRIPE_URL)


@contextmanager
def calling(key: Secret, *, is_stand_in: bool) -> Iterator["StripeClient"]:
    """The library sends nothing again by itself: what has no answer is looked up."""
    # So that the demo's keys never leave this machine, and real ones never reach a stand-in.
    if not settings.STRIPE_URL or is_stand_in != uses_stand_in():
        wanted = "the stand-in, which is not running" if is_stand_in else "Stripe itself, which is not in use here"
        raise Unavailable(f"These keys are for {wanted}. Check BILLING_STRIPE_STAND_IN_URL, or enter other keys.")
    import requests
    import stripe

    stripe.enable_telemetry = False  # It would also write a file into the user's home.
    try:
        with requests.Session() as session:
            session.trust_env = not is_stand_in  # A proxy has no way to our loopback.
            yield stripe.StripeClient(
                key.reveal(),
                base_addresses={"api": settings.STRIPE_URL},
                max_network_retries=0,
                http_client=stripe.RequestsClient(TIMEOUT_SECONDS, session),
            )
    except UnreadableSecret as error:
        raise Unavailable(error.message) from None
    except stripe.AuthenticationError:
        raise Unavailable("Stripe does not accept the secret key. Enter a current one.", field="secret_key") from None
    except (stripe.PermissionError, stripe.RateLimitError) as error:
        raise Unavailable(_quoted(error.user_message)) from None
    except (stripe.InvalidRequestError, stripe.CardError) as error:
        raise (TooSmall if error.code == "amount_too_small" else Rejected)(_quoted(error.user_message)) from None
    except stripe.StripeError:
        raise NoAnswer("Stripe did not answer, or answered with a fault of its own.") from None


def _quoted(message: str | None) -> str:
    return f"Stripe said: {_KEY.sub('[hidden]', message or 'no')[:300]}"
