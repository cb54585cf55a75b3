"""The events that follow from an alert."""

from typing import Any

from django.urls import reverse

from alerts.kinds import AlertKind
from alerts.models import Alert
from billing_portal.money import from_micros
from events.outbox import announce, event
from events.types import ALERT_RAISED
from ledger.accounts import account_of
from tenants.branding import current_brand
from tenants.capabilities import Can


def announce_alert(alert: Alert) -> None:
    needs = Can.READ_MARGIN if alert.kind == AlertKind.NEGATIVE_MARGIN else None
    announce(event(ALERT_RAISED, data_of(alert), tenant_id=alert.tenant_id, seller_id=alert.seller_id, needs=needs))
    if alert.kind == AlertKind.LOW_BALANCE and alert.tenant:
        account = account_of(alert.tenant.pk)
        data = {
            "balance": from_micros(account.credit_balance),
            "credit_limit": account.credit_limit,
            "billing_mode": account.billing_mode,
            "currency": alert.tenant.currency,
        }
        announce(event("balance.low", data, tenant_id=alert.tenant_id))


def data_of(alert: Alert) -> dict[str, Any]:
    return {
        "id": alert.pk,
        "kind": alert.kind,
        "tenant_id": alert.tenant_id,
        "text": alert.text,
        "suspended": alert.has_suspended,
        "url": link_to(alert),
    }


def link_to(alert: Alert) -> str:
    return current_brand(alert.seller_id).address + reverse("alerts:alert", args=[alert.pk])
