from contextlib import contextmanager
from decimal import Decimal

from invoices.commissions import set_commission
from invoices.documents.periods import Period, today
from invoices.documents.runs import run_billing
from invoices.models import BillingProfile, Invoice, InvoiceSettings, TaxRate
from invoices.receivables.payments import record_payment
from ledger.posting.booking import top_up
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, SIGNED_IN, Route, each


@contextmanager
def _parties_of_an_e_invoice(tenant):
    """Only the document keeps them."""
    InvoiceSettings.objects.update_or_create(pk=tenant.seller_id, defaults={"country": "US", "tax_id": "12-3456789"})
    profile, _ = BillingProfile.objects.update_or_create(tenant=tenant, defaults={"country": "US"})
    yield
    InvoiceSettings.objects.filter(pk=tenant.seller_id).update(country="", tax_id="")
    BillingProfile.objects.filter(pk=profile.pk).update(country="")


def populate(side):
    period = Period.month(today())
    set_commission(side.partner, Decimal(10), period.first_day)
    side.tax_rate = TaxRate.objects.create(name=f"Tax {side.tenant.pk}", percent=5, is_standard=False)
    with _parties_of_an_e_invoice(side.tenant):
        side.billing_run = run_billing(period, tenant=side.tenant, issue=True).run
    side.invoice = Invoice.objects.get(tenant=side.tenant)
    side.top_up = top_up(side.tenant.pk, Decimal("0.01"), idempotency_key="route-walk").entry
    side.payment = record_payment(
        side.tenant, Decimal("0.01"), invoice=side.invoice, reference=side.mark, idempotency_key="first"
    )


_PAGES = {
    "list": Route(SIGNED_IN),
    **each("detail pdf xml calls", Route(SIGNED_IN, pk="invoice.pk")),
    **each("redraft discard send", Route(NOBODY, pk="invoice.pk")),
    **each("issue credit credit-calls pay write-off undo-write-off", Route(ADMIN, pk="invoice.pk")),
    **each("journal receivables runs settings", Route(OPERATORS)),
    "payments": Route(OPERATORS, tenant_id="tenant.pk"),
    "pay-on-account": Route(ADMIN, tenant_id="tenant.pk"),
    "reverse-top-up": Route(ADMIN, pk="top_up.pk"),
    "reverse-payment": Route(ADMIN, pk="payment.pk"),
    **each("new-run edit-settings numbering confirm-number new-tax-rate", Route(ADMIN)),
    "run": Route(OPERATORS, pk="billing_run.pk"),
    "draft-run": Route(NOBODY, pk="billing_run.pk"),
    "issue-run": Route(ADMIN, pk="billing_run.pk"),
    **each(
        "commissions commissions-csv", Route(OPERATORS | {"partner"}, query=lambda side: {"month": f"{today():%Y-%m}"})
    ),
    "edit-commission": Route(ADMIN, partner_id="partner.pk"),
    **each("edit-tax-rate delete-tax-rate", Route(ADMIN, pk="tax_rate.pk")),
    "profile": Route(ADMIN, tenant_id="tenant.pk"),
}
ROUTES = {
    **{f"invoices:{name}": route for name, route in _PAGES.items()},
    **each("api-invoice-list api-payment-list", Route(SIGNED_IN)),
    **each("detail pdf xml calls", Route(SIGNED_IN, pk="invoice.pk"), "api-invoice-"),
    **each("issue credit-notes payments write-off undo-write-off", Route(NOBODY, pk="invoice.pk"), "api-invoice-"),
    "api-invoice-creditable": Route(OPERATORS, pk="invoice.pk"),
    "api-entries-reverse": Route(NOBODY, pk="top_up.pk"),
    "api-payment-reverse": Route(NOBODY, pk="payment.pk"),
    "api-payment-detail": Route(SIGNED_IN, pk="payment.pk"),
}
