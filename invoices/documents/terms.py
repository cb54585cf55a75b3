"""What the settings say about invoicing each tenant, loaded for many at once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from django.utils import timezone

from invoices.documents.parties import Party, buyer_party
from invoices.documents.periods import today
from invoices.models import BillingProfile, Invoice, TaxRate, TaxTreatment
from invoices.tax.categories import CATEGORY_OF_TREATMENT, EXEMPTION_REASONS, Taxation
from invoices.tax.schedule import in_force
from tenants.models import Tenant


@dataclass(frozen=True)
class InvoicingTerms:
    tenant: Tenant
    profile: BillingProfile
    tax_rates: list[tuple[str, Decimal]]  # today's
    seller_rates: Sequence[TaxRate] = ()  # of every date

    def rates_on(self, day: date) -> list[TaxRate]:
        rates = in_force(self.seller_rates, day)
        if self.profile.tax_treatment == TaxTreatment.OWN_RATES:
            # By name, so that it follows a change of rate.
            names = {rate.name for rate in self.profile.tax_rates.all()}
            return [rate for rate in rates if rate.name in names]
        return [rate for rate in rates if rate.is_standard and self.profile.tax_treatment not in CATEGORY_OF_TREATMENT]

    def percents_on(self, day: date) -> list[tuple[str, Decimal]]:
        return [(rate.name, rate.percent) for rate in self.rates_on(day)]

    def taxation_on(self, day: date) -> Taxation:
        categories = tuple(rate.category_in_effect for rate in self.rates_on(day))
        exemption = CATEGORY_OF_TREATMENT.get(self.profile.tax_treatment) or next(
            (category for category in categories if category in EXEMPTION_REASONS), ""
        )
        return Taxation(categories, str(exemption), self.profile.tax_note)

    def tax_note_on(self, day: date) -> str:
        return f"{EXEMPTION_REASONS.get(self.taxation_on(day).exemption, '')} {self.profile.tax_note}".strip()

    @property
    def tax_note(self) -> str:
        return self.tax_note_on(today())

    @property
    def party(self) -> Party:
        return buyer_party(self.profile, self.tenant.name, self.tenant.country, next(iter(self.recipients), ""))

    @property
    def buyer(self) -> dict[str, str]:
        party, reference = self.party, self.profile.reference
        return {"name": party.name, "address": party.printed_address, "tax_id": party.tax_id, "reference": reference}

    @property
    def recipients(self) -> list[str]:
        return _recipients(self.tenant, self.profile.recipients)


def load_terms(tenant_ids: Sequence[int]) -> dict[int, InvoicingTerms]:
    tenants = list(Tenant.objects.filter(pk__in=tenant_ids).order_by("pk"))
    rates = list(TaxRate.objects.filter(seller__in={tenant.seller_id for tenant in tenants}))
    profiles = BillingProfile.objects.prefetch_related("tax_rates").in_bulk(tenant_ids)
    terms = {}
    for tenant in tenants:
        profile = profiles.get(tenant.pk) or BillingProfile(tenant=tenant)
        own = InvoicingTerms(tenant, profile, [], [rate for rate in rates if rate.seller_id == tenant.seller_id])
        terms[tenant.pk] = replace(own, tax_rates=own.percents_on(timezone.localdate(timezone=tenant.zone)))
    return terms


def tax_day(document: Invoice) -> date:
    """Whose rates apply: the day on which a period's service is complete, or a top-up was paid."""
    return document.last_day


def recipients_of(tenant: Tenant) -> list[str]:
    """Who is emailed its documents."""
    return _recipients(tenant, BillingProfile.objects.filter(pk=tenant.pk).values_list("recipients", flat=True).first())


def _recipients(tenant: Tenant, named: list[str] | None) -> list[str]:
    return named or ([tenant.email] if tenant.email else [])
