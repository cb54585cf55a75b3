"""What a seller prints about itself, and what it has yet to give."""

from django.utils.text import get_text_list

from invoices.documents.parties import seller_party
from invoices.models import InvoiceSettings
from tenants.branding import current_brand
from tenants.models import OPERATOR_SELLER_ID


def seller_warnings(seller_id: int = OPERATOR_SELLER_ID) -> list[str]:
    """An issued document never changes, so what it lacks then, it lacks for good."""
    settings = InvoiceSettings.load(seller_id)
    details = {"name": settings.legal_name, "address": settings.street or settings.address, "tax ID": settings.tax_id}
    if missing := [name for name, value in details.items() if not value.strip()]:
        return [f"Your documents have no seller {get_text_list(missing)}, as the invoice settings have none."]
    return []


def seller_details(settings: InvoiceSettings, currency: str = "") -> dict[str, str]:
    printed = ("address", "tax_id", "email", "payment_instructions", "footer")
    details = {name: getattr(settings, name) for name in printed}
    details["address"] = seller_party(settings, "").printed_address
    if in_currency := settings.payment_instructions_by_currency.get(currency):
        details["payment_instructions"] = in_currency
    return {"name": settings.legal_name or current_brand(settings.seller_id).name, **details}
