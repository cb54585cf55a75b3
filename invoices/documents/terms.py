"""What the settings say about invoicing each tenant, loaded for many at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.text import get_text_list

from billing_portal.errors import Refusal
from invoices.models import BillingProfile, InvoiceSettings, TaxRate, TaxTreatment
from tenants.branding import current_brand
from tenants.models import OPERATOR_SELLER_ID, Tenant

_TAX_NOTES: dict[str, str] = {
    TaxTreatment.EXEMPT: "Exempt from tax.",
    TaxTreatment.REVERSE_CHARGE: "Reverse charge: the customer accounts for the tax.",
}


@dataclass(frozen=True)
class InvoicingTerms:
    tenant: Tenant
    profile: BillingProfile
    tax_rates: list[tuple[str, Decimal]]

    @property
    def tax_note(self) -> str:
        return f"{_TAX_NOTES.get(self.profile.tax_treatment, '')} {self.profile.tax_note}".strip()

    @property
    def buyer(self) -> dict[str, str]:
        profile = self.profile
        name = profile.legal_name or self.tenant.name
        return {"name": name, "address": profile.address, "tax_id": profile.tax_id, "reference": profile.reference}


def load_terms(tenant_ids: Sequence[int]) -> dict[int, InvoicingTerms]:
    tenants = list(Tenant.objects.filter(pk__in=tenant_ids).order_by("pk"))
    standard = list(TaxRate.objects.filter(is_standard=True, seller__in={tenant.seller_id for tenant in tenants}))
    profiles = BillingProfile.objects.prefetch_related("tax_rates").in_bulk(tenant_ids)
    terms = {}
    for tenant in tenants:
        profile = profiles.get(tenant.pk) or BillingProfile(tenant=tenant)
        rates = []
        if profile.tax_treatment == TaxTreatment.STANDARD:
            rates = [rate for rate in standard if rate.seller_id == tenant.seller_id]
        elif profile.tax_treatment == TaxTreatment.OWN_RATES:
            rates = list(profile.tax_rates.all())
        terms[tenant.pk] = InvoicingTerms(tenant, profile, [(rate.name, rate.percent) for rate in rates])
    return terms


def delete_tax_rate(rate: TaxRate) -> None:
    if profile := rate.profiles.select_related("tenant").first():
        raise Refusal(f"{profile.tenant} is taxed at {rate}. Change its billing details first.")
    rate.delete()


def seller_warnings(seller_id: int = OPERATOR_SELLER_ID) -> list[str]:
    """An issued document never changes, so what it lacks then, it lacks for good."""
    settings = InvoiceSettings.load(seller_id)
    details = {"name": settings.legal_name, "address": settings.address, "tax ID": settings.tax_id}
    if missing := [name for name, value in details.items() if not value.strip()]:
        return [f"Your documents have no seller {get_text_list(missing)}, as the invoice settings have none."]
    return []


def seller_details(settings: InvoiceSettings, currency: str = "") -> dict[str, str]:
    printed = ("address", "tax_id", "email", "payment_instructions", "footer")
    details = {name: getattr(settings, name) for name in printed}
    if in_currency := settings.payment_instructions_by_currency.get(currency):
        details["payment_instructions"] = in_currency
    return {"name": settings.legal_name or current_brand(settings.seller_id).name, **details}
