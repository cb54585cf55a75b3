"""The demo's invoices: each finished month is issued, most are paid, and a few slips are mended."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from cdrs.hooks import OpenInvoice
from invoices.commissions import set_commission
from invoices.credit_notes.issuing import issue_credit_note
from invoices.credit_notes.open_charges import OpenCharges
from invoices.documents.billing_details import change_billing_details
from invoices.documents.lines import Section
from invoices.documents.periods import Period
from invoices.documents.runs import run_billing
from invoices.models import Invoice, InvoiceSettings, TaxRate
from invoices.receivables.brought_over import bring_over
from invoices.receivables.payments import record_payment
from invoices.receivables.reversals import reverse_top_up
from invoices.receivables.write_offs import write_off
from ledger.months import add_months
from ledger.posting.booking import top_up
from rating.models import ExchangeRate
from tenants.demo import Demo
from tenants.models import OPERATOR_SELLER_ID, Partner, Tenant

_OPERATORS_COUNTRY = "NL"
_SLOW_PAYERS_COUNTRY = "IE"
# Made up, with check digits that fit.
_DETAILS = {
    "NL": {"street": "Proefgracht 2", "postcode": "1000 AA", "city": "Amsterdam"},
    "DE": {
        "street": "Musterstraße 3",
        "postcode": "80331",
        "city": "München",
        "tax_id": "DE999999995",
        "language": "de",
    },
    "ES": {"street": "Calle del Ejemplo 4", "postcode": "28001", "city": "Madrid", "tax_id": "ESB00000000"},
    "IE": {"street": "5 Sample Quay", "postcode": "D01 A000", "city": "Dublin", "tax_id": "IE0000001B"},
    "US": {"street": "6 Example Avenue", "postcode": "10001", "city": "New York", "region": "NY"},
}
_E_INVOICES = {
    "NL": {"invoice_format": "peppol", "reference": "Front office", "electronic_address": "0106:00000001"},
    "DE": {"invoice_format": "xrechnung", "reference": "KST 4200", "electronic_address": "9930:DE999999995"},
    "ES": {"invoice_format": "factur-x"},
}


def set_up_invoicing() -> None:
    InvoiceSettings.objects.update_or_create(
        pk=1,
        defaults={
            "legal_name": "Demo Voice B.V.",
            **_DETAILS[_OPERATORS_COUNTRY],
            "street": "Voorbeeldkade 1",
            "country": _OPERATORS_COUNTRY,
            "tax_id": "NL000099998B57",
            "registration_number": "00000000",
            "electronic_address": "00000000",
            "electronic_address_scheme": "0106",
            "contact_name": "Accounts",
            "phone": "+31 20 000 0000",
            "email": "accounts@demo-voice.example",
            "payment_instructions": "This is a demo. There is nothing to pay.",
        },
    )
    TaxRate.objects.create(name="VAT", percent=21)


def finished_months(since: date, today: date) -> Iterator[tuple[Period, date]]:
    """Each with the day to bill it on. A day later, the month has ended in every time zone."""
    month = since.replace(day=1)
    while (issued_on := add_months(month, 1) + timedelta(days=1)) <= today:
        yield Period.month(month), issued_on
        month = add_months(month, 1)


def bill_finished_months(since: date, today: date) -> None:
    for tenant in Tenant.objects.filter(is_demo=True, seller=OPERATOR_SELLER_ID):
        details = _DETAILS.get(tenant.country, {}) | _E_INVOICES.get(tenant.country, {})
        if tenant.country != _OPERATORS_COUNTRY:
            details = details | {"tax_treatment": "reverse_charge" if "tax_id" in details else "outside_scope"}
        change_billing_details(tenant, details)
    ExchangeRate.objects.create(from_currency="USD", to_currency="EUR", valid_from=since, rate=Decimal("0.9091"))
    set_commission(Partner.objects.get(tenants__country=_OPERATORS_COUNTRY), Decimal(10), since)
    for period, issued_on in finished_months(since, today):
        run_billing(period, issue=True, on=issued_on)
    for invoice in Invoice.objects.unpaid().exclude(tenant__country=_SLOW_PAYERS_COUNTRY).order_by("serial"):
        paid_on = min(today, (invoice.issued_on or today) + timedelta(days=9))
        record_payment(
            invoice.tenant, invoice.total, invoice=invoice, received_on=paid_on, idempotency_key=f"demo-{invoice.pk}"
        )
    if disputed := Invoice.objects.unpaid().filter(subtotal__gt=20).order_by("serial").last():
        issue_credit_note(
            disputed, amount=Decimal(10), reason="Outage on the main trunk", idempotency_key="demo-outage"
        )
        _mend_slips(disputed)


def bring_over_an_invoice(demo: Demo) -> None:
    issued_on = demo.since.date() - timedelta(days=20)
    invoice = OpenInvoice(f"{issued_on.year}/0417", issued_on, issued_on + timedelta(days=30), Decimal(85))
    bring_over(demo.customer_in(_SLOW_PAYERS_COUNTRY).tenant, invoice)


def _mend_slips(disputed: Invoice) -> None:
    if line := next(
        (each for each in OpenCharges(disputed).lines if each.line.section == Section.CALLS and each.open), None
    ):
        reason = f"{line.line.description}: billed in error"
        issue_credit_note(disputed, lines={line.number: None}, reason=reason, idempotency_key="demo-line")
    mistaken = top_up(disputed.tenant_id, Decimal(200), idempotency_key="demo-slip", description="Bank transfer").entry
    reverse_top_up(mistaken, reason="Meant for another customer")
    if (oldest := Invoice.objects.unpaid().earliest("serial")).amount_due > 5:
        write_off(oldest, amount=Decimal(5), reason="Bank charges, not worth chasing", idempotency_key="demo-charges")
