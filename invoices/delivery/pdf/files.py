"""A document's PDF. An issued one is made when it is first asked for, and the same file is given ever after."""

import re
from uuid import uuid4

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from invoices.delivery.pdf.typesetting import Pdf, typeset
from invoices.documents.presentation import present
from invoices.einvoice.files import Syntax, format_of, xml_of
from invoices.models import Invoice, InvoiceFormat, InvoiceSettings
from invoices.online_payment import PAY_LINK
from tenants.branding import current_brand
from tenants.isolation.contexts import acting_for


def pdf_of(invoice: Invoice) -> Pdf:
    if invoice.pdf_name and default_storage.exists(invoice.pdf_name):
        with default_storage.open(invoice.pdf_name) as file:
            return Pdf(file.read())
    with acting_for(invoice.tenant_id):
        brand, paper = current_brand(invoice.issuer_id), InvoiceSettings.load(invoice.issuer_id).paper
        look = {"colour": brand.colour, "logo": list(brand.logo_png() or b""), "paper": paper}
        pay_link = PAY_LINK.get()(invoice) if invoice.due_when_issued else ""
        pdf = typeset(present(invoice) | look | {"pay_link": pay_link})
        if format_of(invoice) == InvoiceFormat.FACTUR_X:
            from invoices.einvoice.factur_x import embed

            pdf = pdf._replace(content=embed(pdf.content, xml_of(invoice, Syntax.CII)))
        # One with missing characters is not kept, so that installing the font mends it.
        if not invoice.is_draft and not pdf.missing_characters:
            wanted = invoice.pdf_name or f"invoices/{invoice.tenant_id}/{uuid4().hex}.pdf"
            name = default_storage.save(wanted, ContentFile(pdf.content))
            if Invoice.objects.filter(pk=invoice.pk, pdf_name="").update(pdf_name=name):
                invoice.pdf_name = name
            elif name != invoice.pdf_name:
                default_storage.delete(name)
    return pdf


def file_name(invoice: Invoice, ending: str) -> str:
    return re.sub(r"[^A-Za-z0-9_-]+", "-", invoice.number or f"draft-{invoice.pk}") + ending
