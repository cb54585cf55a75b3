"""What the settings say about invoicing each tenant, loaded for many at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Q, Sum

from billing_portal.errors import Refusal
from billing_portal.money import from_micros, round_to_minor_unit
from invoices.entry_kinds import MONEY_KINDS, PADDLE_KINDS
from invoices.models import BillingProfile, DocumentKind, Invoice, InvoiceSettings, TaxRate, TaxTreatment
from ledger.models import Entry, Kind
from tenants.branding import current_brand
from tenants.models import Tenant

_TAX_NOTES: dict[str, str] = {
    TaxTreatment.EXEMPT: "Exempt from tax.",
    TaxTreatment.REVERSE_CHARGE: "Reverse charge: the customer accounts for the tax.",
}


@dataclass(frozen=True)
class Terms:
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


def load_terms(tenant_ids: Sequence[int]) -> dict[int, Terms]:
    standard = list(TaxRate.objects.filter(is_standard=True))
    profiles = BillingProfile.objects.prefetch_related("tax_rates").in_bulk(tenant_ids)
    terms = {}
    for tenant in Tenant.objects.filter(pk__in=tenant_ids).order_by("pk"):
        profile = profiles.get(tenant.pk) or BillingProfile(tenant=tenant)
        rates = standard if profile.tax_treatment == TaxTreatment.STANDARD else []
        if profile.tax_treatment == TaxTreatment.OWN_RATES:
            rates = list(profile.tax_rates.all())
        terms[tenant.pk] = Terms(tenant, profile, [(rate.name, rate.percent) for rate in rates])
    return terms


def delete_tax_rate(rate: TaxRate) -> None:
    if profile := rate.profiles.select_related("tenant").first():
        raise Refusal(f"{profile.tenant} is taxed at {rate}. Change its billing details first.")
    rate.delete()


def seller_details(settings: InvoiceSettings) -> dict[str, str]:
    printed = ("address", "tax_id", "email", "payment_instructions", "footer")
    return {"name": settings.legal_name or current_brand().name, **{name: getattr(settings, name) for name in printed}}


def unused_taxed_money(drafts: Sequence[Invoice]) -> dict[int, Decimal]:
    """By tenant: what was paid through Paddle or a taxed top-up, less what documents have set against it."""
    unused = {draft.tenant_id: Decimal(0) for draft in drafts}
    by_tenant = {draft.tenant_id: draft for draft in drafts}
    documents = Invoice.objects.issued().filter(tenant_id__in=unused).values_list("tenant_id")
    is_top_up = Q(kind=DocumentKind.RECEIPT) | Q(corrects__kind=DocumentKind.RECEIPT)
    for tenant_id, amount in documents.annotate(
        amount=Sum("subtotal", filter=is_top_up, default=0) - Sum("taxed_before")
    ):
        unused[tenant_id] += amount
    # A payment made since the period's end counts too: it will be set against this invoice.
    is_taxed = Q(kind__in=PADDLE_KINDS)
    # Prepaid credit from another system was taxed there, and statements have set their charges against it.
    statements = Invoice.objects.issued().filter(tenant_id__in=unused, kind=DocumentKind.STATEMENT)
    is_taxed |= Q(kind=Kind.OPENING, credit__gt=0, tenant_id__in=statements.values("tenant_id"))
    money = Entry.objects.finished().filter(is_taxed, tenant_id__in=unused, kind__in=MONEY_KINDS)
    for tenant_id, credit in money.values_list("tenant_id").annotate(credit_in_all=Sum("credit")):
        unused[tenant_id] += from_micros(credit)
    return {key: round_to_minor_unit(amount, by_tenant[key].currency) for key, amount in unused.items()}
