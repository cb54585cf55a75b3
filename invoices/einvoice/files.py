"""A document's XML, and what its page says of it. The writers are loaded only when one is asked for."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.db.models import TextChoices

from billing_portal.errors import Refusal
from invoices.documents.snapshot import snapshot_of
from invoices.models import BillingProfile, DocumentKind, Invoice, InvoiceFormat

if TYPE_CHECKING:
    from invoices.einvoice.model import EInvoice

SENT_AS_XML = (InvoiceFormat.XRECHNUNG, InvoiceFormat.PEPPOL)


class Syntax(TextChoices):
    UBL = "ubl", "UBL"
    CII = "cii", "CII"


def format_of(invoice: Invoice) -> InvoiceFormat:
    """The one that it was issued in. A draft has none yet, and is a plain PDF."""
    return InvoiceFormat((invoice.snapshot or {}).get("invoice_format", InvoiceFormat.PDF))


def usual_syntax(invoice: Invoice) -> Syntax:
    return Syntax.CII if format_of(invoice) == InvoiceFormat.FACTUR_X else Syntax.UBL


def xml_of(invoice: Invoice, syntax: str) -> bytes:
    from invoices.einvoice.cii import write_cii
    from invoices.einvoice.ubl import write_ubl

    return (write_ubl if syntax == Syntax.UBL else write_cii)(e_invoice_of(invoice, syntax))


def e_invoice_of(invoice: Invoice, syntax: str) -> "EInvoice":
    from invoices.einvoice import model
    from invoices.einvoice.building import build

    if reason := why_it_has_none(invoice):
        raise Refusal(reason)
    specification = model.EN_16931
    if format_of(invoice) == InvoiceFormat.XRECHNUNG:
        specification = model.XRECHNUNG
    elif format_of(invoice) == InvoiceFormat.PEPPOL and syntax == Syntax.UBL:
        specification = model.PEPPOL
    return build(invoice, snapshot_of(invoice), specification)


def why_it_has_none(invoice: Invoice, profile: str = InvoiceFormat.PDF) -> str:
    """Empty if it can be given as an e-invoice. The bare standard is asked for, unless a profile is named."""
    from invoices.einvoice.profiles import find_gaps

    if _is_of_a_statement(invoice):
        return f"{invoice} has no e-invoice: prepaid charges are taxed at the top-up. Take the top-up's tax receipt."
    if invoice.is_draft:
        return "A draft has no e-invoice, as it has no number or date yet. Issue it first."
    if invoice.is_brought_over:
        return f"{invoice} was issued by another system. Take its e-invoice from there."
    document = snapshot_of(invoice)
    if not document.version:
        return f"{invoice} was issued before documents kept the details that an e-invoice needs. Take its PDF."
    if gaps := find_gaps(document, profile):
        return f"{invoice} was issued as a plain PDF, and cannot be changed. {gaps}"
    return ""


@dataclass(frozen=True)
class Offer:
    label: str = ""  # of the download, if there is one
    remark: str = ""  # for the seller: why it is not in its tenant's format


def offer_for(invoice: Invoice) -> Offer:
    """Nothing, unless the document or its tenant uses e-invoices."""
    if (issued_as := format_of(invoice)) != InvoiceFormat.PDF:
        return Offer(issued_as.label)
    wanted = BillingProfile.objects.filter(pk=invoice.tenant_id).values_list("invoice_format", flat=True).first()
    if wanted in (None, InvoiceFormat.PDF) or invoice.is_draft or _is_of_a_statement(invoice):
        return Offer()
    return Offer("" if why_it_has_none(invoice) else "EN 16931", why_it_has_none(invoice, str(wanted)))


def _is_of_a_statement(invoice: Invoice) -> bool:
    return (invoice.corrects or invoice).kind == DocumentKind.STATEMENT
