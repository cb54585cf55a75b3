"""Invoicing's part in an account import: see `cdrs.hooks.Invoicing`."""

from collections.abc import Mapping, Sequence
from typing import Any

from billing_portal.errors import Refusal
from billing_portal.tables import normalise_header, shown
from invoices.models import BillingProfile, TaxRate, TaxTreatment
from invoices.receivables import brought_over
from tenants.models import Tenant

_TREATMENTS = {normalise_header(each.value): each for each in TaxTreatment}


class MovingIn:
    is_new = staticmethod(brought_over.is_new)
    bring_over = staticmethod(brought_over.bring_over)
    unpaid_when_brought_over = staticmethod(brought_over.unpaid_when_brought_over)

    def fill_in_details(
        self, tenant: Tenant, details: Mapping[str, Any], treatment: str, rate_names: Sequence[str], is_new: bool
    ) -> tuple[list[str], list[str]]:
        stored = BillingProfile.objects.filter(tenant=tenant).first()
        profile, kept = stored or BillingProfile(tenant=tenant), []
        missing = {name: value for name, value in details.items() if getattr(profile, name) in ("", None)}
        kept += [name for name, value in details.items() if name not in missing and getattr(profile, name) != value]
        rates = {_tax_rate(tenant, name) for name in rate_names}
        if treatment or rates:
            wanted = _treatment(treatment, has_rates=bool(rates))
            if not stored or (is_new and profile.tax_treatment == TaxTreatment.STANDARD != wanted):
                missing["tax_treatment"] = wanted
            elif (wanted, rates) != (profile.tax_treatment, set(profile.tax_rates.all())):
                kept.append("tax_treatment")
        if missing:
            vars(profile).update(missing)
            profile.clean_fields(exclude=["tenant"])
            profile.save()
        if rates and "tax_treatment" in missing:
            profile.tax_rates.set(rates)
        filled = [_described(name, value, rates) for name, value in missing.items()]
        return filled, [name.replace("_", " ") for name in kept]


def _described(name: str, value: Any, rates: set[TaxRate]) -> str:
    if name == "tax_treatment":
        return f"Tax: {', '.join(sorted(map(str, rates))) or value.label.lower()}"
    if name == "payment_days":
        return f"{value} days to pay"
    return f"Tax ID {value}" if name == "tax_id" else ", ".join(value.splitlines())


def _treatment(text: str, *, has_rates: bool) -> TaxTreatment:
    treatment = _TREATMENTS.get(normalise_header(text)) if text else TaxTreatment.OWN_RATES
    if treatment is None:
        raise Refusal(f"tax_treatment {shown(text)} is not one of {', '.join(TaxTreatment.values)}.")
    if (treatment == TaxTreatment.OWN_RATES) != has_rates:
        raise Refusal("tax_rates goes with the tax_treatment own_rates. Give both, or neither.")
    return treatment


def _tax_rate(tenant: Tenant, name: str) -> TaxRate:
    if rate := TaxRate.objects.filter(seller=tenant.seller_id, name__iexact=name).first():
        return rate
    raise Refusal(f"There is no tax rate {shown(name)}. Create it first, under Invoices > Settings.")
