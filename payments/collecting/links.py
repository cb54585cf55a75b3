"""Pay links. Whoever has one may see and pay that one invoice, without signing in."""

import re

from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from invoices.models import DocumentKind, Invoice
from payments.collecting.asking import account_for
from tenants.branding import address_at, current_brand
from tenants.isolation.contexts import public_context
from tenants.models import Domain

_TOKEN = re.compile(r"([0-9]{1,18})-[0-9a-f]{32}")


def pay_path(invoice: Invoice) -> str:
    """Empty for a document that cannot be paid online."""
    if invoice.kind != DocumentKind.INVOICE or invoice.is_draft or not account_for(invoice.tenant):
        return ""
    return reverse("payments:pay", args=[_token(invoice)])


def pay_link(invoice: Invoice) -> str:
    with public_context():
        return address + path if (path := pay_path(invoice)) and (address := pay_address(invoice)) else ""


def pay_address(invoice: Invoice) -> str:
    """A reseller with no domain can use only the tenant's own, as the operator's address would name the operator."""
    if address := current_brand(invoice.issuer_id).link(""):
        return address
    own = Domain.objects.filter(tenant=invoice.tenant_id).order_by("-is_primary", "pk").first()
    return address_at(own.domain) if own else ""


def invoice_of(token: str) -> Invoice | None:
    """Call it in the public context."""
    invoices = Invoice.objects.issued().filter(kind=DocumentKind.INVOICE).select_related("tenant").without_lines()
    invoice = invoices.filter(pk=match[1]).first() if (match := _TOKEN.fullmatch(token)) else None
    return invoice if invoice and constant_time_compare(token, _token(invoice)) else None


def _token(invoice: Invoice) -> str:
    # After a restore an id may be given out again, to another customer's invoice.
    signed = f"{invoice.pk} {invoice.tenant_id} {invoice.number}"
    return f"{invoice.pk}-{salted_hmac('pay link', signed, algorithm='sha256').hexdigest()[:32]}"
