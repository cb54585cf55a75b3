"""Setting up a seller's account at the gateway."""

from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from billing_portal.errors import Refusal
from payments.gateways.interface import GatewayError
from payments.gateways.stripe.connection import uses_stand_in
from payments.models import GatewayAccount, PlannedCharge
from tenants.branding import current_brand
from tenants.isolation.contexts import public_context
from tenants.models import Seller
from tenants.viewer import Viewer

OPTIONS = ("is_enabled", "offers_debits", "notice_days", "retry_days")
LONGEST_KEY = 500

_KEY_PREFIXES = ("sk_live_", "sk_test_", "rk_live_", "rk_test_")


def set_up_gateway(seller_id: int, *, secret_key: str = "", webhook_secret: str = "", **options: Any) -> GatewayAccount:
    """An empty secret keeps the stored one. Keys of another account start afresh, as its saved methods are its own."""
    _check_shapes(secret_key, webhook_secret)
    with public_context():
        own = GatewayAccount.objects.filter(seller_id=seller_id)
        identity = _identify(secret_key) if secret_key else None
        with transaction.atomic():
            Seller.objects.select_for_update(no_key=True).get(pk=seller_id)
            account = former = own.current().first()
            if identity:
                fresh = GatewayAccount(seller_id=seller_id, caught_up_at=timezone.now(), **identity)
                account = own.filter(**identity).first() or fresh
                account.secret_key, account.problem = secret_key, ""
            if not account:
                raise Refusal("Give the secret key of your Stripe account.", field="secret_key")
            if former and former.pk != account.pk:
                options = {name: getattr(former, name) for name in OPTIONS} | options
                _leave(former)
            if webhook_secret:
                account.webhook_secret = webhook_secret
            for name, value in {**options, "is_current": True}.items():
                setattr(account, name, value)
            account.save()
            if not account.is_enabled:
                # Turned on again next month, it must not charge on the strength of old notices.
                PlannedCharge.objects.filter(payer__account=account, charge_on__isnull=False).delete()
            return account


def has_gateway(viewer: Viewer) -> bool:
    """Whether the menu offers online payment. A partner's never does."""
    if viewer.is_staff:
        return viewer.rows(GatewayAccount).exists()
    with public_context():
        return bool(viewer.tenant) and GatewayAccount.objects.filter(seller_id=viewer.seller_id).exists()


def former_account_ids() -> list[int]:
    """What was saved at these is of no use any more. A list, as a customer's connection sees no account."""
    with public_context():
        return list(GatewayAccount.objects.filter(is_current=False).values_list("pk", flat=True))


def webhook_url(seller_id: int) -> str:
    return current_brand(seller_id).address + reverse("payments:webhook", args=[seller_id])


def _check_shapes(secret_key: str, webhook_secret: str) -> None:
    def is_plain(text: str) -> bool:
        return text.isascii() and text.replace("_", "").isalnum()

    if secret_key and not (secret_key.startswith(_KEY_PREFIXES) and is_plain(secret_key)):
        message = "This is not a secret key. It starts with sk_ or rk_; one with pk_ is the publishable key."
        raise Refusal(message, field="secret_key")
    if webhook_secret and not (webhook_secret.startswith("whsec_") and webhook_secret.isprintable()):
        raise Refusal("This is not a signing secret. It starts with whsec_.", field="webhook_secret")


def _identify(secret_key: str) -> dict[str, Any]:
    is_stand_in = uses_stand_in()
    try:
        remote_id, is_live = GatewayAccount(secret_key=secret_key, is_stand_in=is_stand_in).gateway.identify()
    except GatewayError as error:
        raise Refusal(f"The key could not be checked. {error.message}", field="secret_key") from error
    return {"remote_id": remote_id, "is_live": is_live, "is_stand_in": is_stand_in}


def _leave(account: GatewayAccount) -> None:
    account.is_current = False
    account.save()
    PlannedCharge.objects.filter(payer__account=account).delete()
