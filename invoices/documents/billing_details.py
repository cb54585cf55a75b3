"""Changing how a tenant is invoiced: the one operation behind its pages, its API route and taking it on."""

from collections.abc import Collection, Mapping
from typing import Any

from django.db import transaction

from billing_portal.errors import Refusal
from invoices.documents.terms import load_terms
from invoices.models import BillingProfile, InvoiceSettings, TaxRate, TaxTreatment
from invoices.tax.abroad import offer_for
from invoices.tax.identifiers import tax_id_problem
from tenants.models import AuditEntry, Tenant

_DECIDE_THE_TAX = frozenset(("tax_treatment", "tax_rates", "tax_id"))


@transaction.atomic
def change_billing_details(tenant: Tenant, values: Mapping[str, Any]) -> BillingProfile:
    """With values that have been validated one by one. What is not named stays as it is."""
    # The tenant's row, since it may have no profile to lock yet.
    Tenant.objects.select_for_update(no_key=True).filter(pk=tenant.pk).first()
    profile = BillingProfile.objects.filter(tenant=tenant).first() or BillingProfile(tenant=tenant)
    had = list(TaxRate.objects.filter(profiles=tenant.pk))
    vars(profile).update({name: value for name, value in values.items() if name != "tax_rates"})
    rates = list(values.get("tax_rates", had if profile.tax_treatment == TaxTreatment.OWN_RATES else ()))
    if _DECIDE_THE_TAX & values.keys():
        check_tax(profile.tax_treatment, profile.tax_id, rates)
    if any(rate.seller_id != tenant.seller_id for rate in rates):
        raise Refusal("That rate is another seller's. Choose one of this tenant's own seller.", field="tax_rates")
    profile.save()
    if set(rates) != set(had):
        profile.tax_rates.set(rates)
        before, after = ({"tax_rates": list(map(str, each))} for each in (had, rates))
        AuditEntry.record("changed", profile, before=before, after=after)
    return profile


def check_tax(treatment: str, tax_id: str, rates: Collection[TaxRate]) -> None:
    if treatment == TaxTreatment.OWN_RATES and not rates:
        raise Refusal("Choose at least one rate, or make the tenant exempt.", field="tax_rates")
    if treatment != TaxTreatment.OWN_RATES and rates:
        message = f"These count only with “{TaxTreatment.OWN_RATES.label}”. Choose that, or none."
        raise Refusal(message, field="tax_rates")
    if treatment == TaxTreatment.REVERSE_CHARGE and not tax_id:
        raise Refusal("A reverse-charge invoice must show the customer's tax ID. Give it.", field="tax_id")


def billing_warnings(tenant: Tenant) -> list[str]:
    terms = load_terms([tenant.pk])[tenant.pk]
    offer = offer_for(terms, InvoiceSettings.load(tenant.seller_id))
    return [*party_warnings(terms.profile, terms.party.country), *([offer.warning] if offer else [])]


def party_warnings(party: BillingProfile | InvoiceSettings, country: str = "") -> list[str]:
    """Release 0.1.0 took any text as a tax ID, so only a page refuses a wrong one."""
    problem = tax_id_problem(party.tax_id, party.country or country)
    warnings = [problem] if problem else []
    if party.street and party.address:
        warnings.append("The free-text address is not printed, as there is a street. You can empty it.")
    return warnings
