"""Emails to a customer about automatic payment. A template's first line is its subject."""

from contextlib import suppress
from decimal import Decimal
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.urls import reverse

from billing_portal.languages import speaking
from billing_portal.mail import MailDeferred, MailRefused, MailServerDown, deliver
from invoices.documents.terms import recipients_of
from invoices.models import InvoiceSettings
from payments.collecting.links import pay_link
from payments.models import Attempt, GatewayAccount, Payer, PlannedCharge
from tenants.branding import current_brand
from tenants.languages import language_of
from tenants.models import Tenant


def tell_of_plan(plan: PlannedCharge) -> None:
    _send(plan.tenant, "planned", plan=plan, invoice=plan.invoice, method=plan.payer.method)


def tell_of_cap(payer: Payer, cap: Decimal) -> None:
    _send(payer.tenant, "cap_reached", cap=cap)


def tell_of_failures(account: GatewayAccount) -> None:
    due = account.attempts.filter(is_notice_due=True)
    with suppress(MailServerDown):
        for attempt in due.order_by("pk"):
            with suppress(MailDeferred):
                _tell_of_failure(attempt)
                due.filter(pk=attempt.pk).update(is_notice_due=False)


def _tell_of_failure(attempt: Attempt) -> None:
    if not (invoice := attempt.invoice):
        payer = Payer.objects.filter(tenant=attempt.tenant, account=attempt.account_id).first()
        _send(attempt.tenant, "top_up_failed", attempt=attempt, payer=payer)
    elif invoice.amount_due:
        plan = PlannedCharge.objects.filter(invoice=invoice).first()
        _send(attempt.tenant, "payment_failed", attempt=attempt, invoice=invoice, plan=plan, link=pay_link(invoice))


def _send(tenant: Tenant, name: str, **facts: Any) -> None:
    """A customer that cannot be written to finds the same in the portal. An outage is raised, to try again later."""
    if not settings.EMAIL_IS_CONFIGURED or tenant.is_demo or not (addresses := recipients_of(tenant)):
        return
    brand, reply_to = current_brand(tenant.seller_id), InvoiceSettings.load(tenant.seller_id).email
    context = {"tenant": tenant, "brand": brand, "portal": brand.link(reverse("payments:own")), **facts}
    with speaking(language_of(tenant.pk)):
        subject, _, body = render_to_string(f"payments/emails/{name}.txt", context).partition("\n")
    with suppress(MailRefused):
        deliver(brand.email(subject, body.lstrip(), addresses, [reply_to] if reply_to else None))
