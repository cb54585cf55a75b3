"""Each document that was issued as an e-invoice still makes one, with its own figures."""

from collections.abc import Iterator

from billing_portal.money import amount_text
from invoices.einvoice.files import e_invoice_of, format_of, usual_syntax, why_it_has_none
from invoices.models import Invoice, InvoiceFormat


def find_faults() -> Iterator[str]:
    formats = [each for each in InvoiceFormat.values if each != InvoiceFormat.PDF]
    documents = Invoice.objects.issued().filter(snapshot__invoice_format__in=formats).select_related("corrects")
    for document in documents.order_by("pk").iterator(50):
        yield from (f"{document} of tenant {document.tenant_id}: {fault}." for fault in _faults(document))


def _faults(document: Invoice) -> Iterator[str]:
    if why_it_has_none(document, format_of(document)):
        yield f"it lacks what {format_of(document).label} needs"
        return
    built = e_invoice_of(document, usual_syntax(document))
    sign = -1 if built.is_credit_note else 1
    figures = {
        "lines": (built.net, document.subtotal),
        "tax bases": (sum(each.base for each in built.breakdowns), document.subtotal),
        "taxes": (built.tax, document.tax),
    }
    for name, (stated, printed) in figures.items():
        if sign * stated != printed:
            yield f"its e-invoice's {name} do not come to {amount_text(abs(printed), 2)}"
