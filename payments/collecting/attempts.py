"""Committing an attempt before the gateway hears of it. Call these in the tenant's turn."""

from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils import timezone

from billing_portal.languages import speaking
from payments.collecting.asking import Bill
from payments.collecting.wording import sentence
from payments.gateways.interface import Order
from payments.models import Attempt, GatewayAccount, Purpose, Share
from tenants.languages import language_of
from tenants.models import AuditEntry, Tenant


@transaction.atomic
def begin(account: GatewayAccount, tenant: Tenant, purpose: str, amount: Decimal, **details: Any) -> Attempt:
    attempt = Attempt.objects.create(
        account=account,
        tenant=tenant,
        purpose=purpose,
        amount=amount,
        currency=tenant.currency,
        created_at=timezone.now(),
        **details,
    )
    AuditEntry.record("created", attempt, after={"purpose": purpose, "amount": amount, "currency": tenant.currency})
    return attempt


@transaction.atomic
def begin_for_bill(account: GatewayAccount, bill: Bill, **details: Any) -> Attempt:
    tenant = bill.invoice.tenant
    attempt = begin(account, tenant, Purpose.INVOICE, bill.amount, invoice=bill.invoice, **details)
    Share.objects.bulk_create(
        Share(tenant=tenant, attempt=attempt, invoice=each, amount=each.amount_due)
        for each in (*bill.carried, bill.invoice)
    )
    return attempt


def order_of(attempt: Attempt) -> Order:
    number = (attempt.invoice.number or "") if attempt.invoice else ""
    labels = {
        "account": str(attempt.account.reference),
        "tenant": attempt.tenant.auth_id,
        "purpose": attempt.purpose,
        "invoice": number,
        "automatic": "yes" if attempt.is_automatic else "",
    }
    with speaking(language_of(attempt.tenant_id)):
        description = sentence("for_invoice", number=number) if number else sentence("for_top_up")
    return Order(str(attempt.reference), attempt.amount, attempt.currency, description, labels)
