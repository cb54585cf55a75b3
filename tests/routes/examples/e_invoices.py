from decimal import Decimal

from invoices.credit_notes.issuing import issue_credit_note
from invoices.models import BillingProfile, InvoiceSettings
from tests.routes.example import Example


def a_document_between_known_parties(side):
    InvoiceSettings.objects.update_or_create(
        pk=side.tenant.seller_id, defaults={"country": "DE", "tax_id": "DE136695976"}
    )
    BillingProfile.objects.update_or_create(tenant=side.tenant, defaults={"country": "DE"})
    note = issue_credit_note(side.invoice, amount=Decimal("0.01"), reason="Goodwill", idempotency_key="e-invoice")
    return Example(parts={"pk": note.pk})


EXAMPLES = {"GET api-invoice-xml": a_document_between_known_parties}
