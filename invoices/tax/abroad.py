"""A customer in another country than its seller's. We say what is usual, and never choose it."""

from typing import NamedTuple

from django.db.models import Count, Exists, F, Min, OuterRef, Q, QuerySet, Value
from django.db.models.functions import Coalesce, NullIf

from invoices.documents.terms import InvoicingTerms
from invoices.models import InvoiceSettings, TaxRate, TaxTreatment
from invoices.tax.identifiers import EU_COUNTRIES, country_of_vat_number
from ledger.models import BillingMode
from tenants.models import Tenant

NO_COUNTRY = "Your own country is not given."
_BILLED_IN = Coalesce(NullIf("billing_profile__country", Value("")), "country")


class Offer(NamedTuple):
    warning: str
    treatment: TaxTreatment | None  # None until the customer has a tax ID

    @property
    def action(self) -> str:
        return (
            "Use the reverse charge" if self.treatment == TaxTreatment.REVERSE_CHARGE else "Treat as outside the scope"
        )


def offer_for(terms: InvoicingTerms, settings: InvoiceSettings) -> Offer | None:
    """None if a treatment was chosen, or either country is unknown."""
    ours, theirs = settings.country, terms.party.country
    if terms.profile.tax_treatment != TaxTreatment.STANDARD or not ours or theirs in ("", ours):
        return None
    found = f"The customer's country is {theirs} and yours is {ours}, but no tax treatment was chosen for it."
    if not {ours, theirs} <= EU_COUNTRIES:
        return Offer(f"{found} For a business there, the usual one is outside the scope.", TaxTreatment.OUTSIDE_SCOPE)
    usual = f"{found} For a business in the EU, the usual one is reverse charge"
    if terms.profile.tax_id:
        return Offer(f"{usual}.", TaxTreatment.REVERSE_CHARGE)
    return Offer(f"{usual}, which needs its tax ID.", None)


def likely_country(settings: InvoiceSettings) -> str:
    """Of a seller that gave none, as in release 0.1.0. It decides whether to ask, and never a tax."""
    if country := country_of_vat_number(settings.tax_id):
        return country
    customers = Tenant.objects.filter(seller=settings.seller_id).annotate(billed_in=_BILLED_IN).exclude(billed_in="")
    commonest = customers.values_list("billed_in").annotate(count=Count("pk"), first=Min("pk"))
    return str(next(iter(commonest.order_by("-count", "first")[:1]), [""])[0])


def prepaid_and_undecided(tenants: QuerySet[Tenant]) -> QuerySet[Tenant]:
    """Those abroad whose next top-up gets a receipt at the standard rates, with no draft to warn of it."""
    undecided = Q(billing_profile=None) | Q(billing_profile__tax_treatment=TaxTreatment.STANDARD)
    is_taxed = Exists(TaxRate.objects.filter(seller=OuterRef("seller"), is_standard=True))
    prepaid = tenants.filter(undecided, is_taxed, account__billing_mode=BillingMode.PREPAID, last_day=None)
    countries = prepaid.alias(ours=F("seller__invoicesettings__country"), theirs=_BILLED_IN)
    return countries.filter(ours__gt="", theirs__gt="").exclude(theirs=F("ours"))
