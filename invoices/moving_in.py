"""Invoicing's part in an account import: see `cdrs.hooks.Invoicing`."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from billing_portal.errors import Refusal
from billing_portal.tables import normalise_header, shown
from invoices.documents.parties import buyer_party
from invoices.models import BillingProfile, InvoiceFormat, Language, TaxRate, TaxTreatment
from invoices.receivables import brought_over
from invoices.tax.identifiers import clean_electronic_address, tax_id_problem
from tenants.models import Tenant

_TREATMENTS = {normalise_header(each.value): each for each in TaxTreatment}
_ADDRESS = frozenset(("address", "street", "postcode", "city", "region"))
_CHOICES: dict[str, type[Language] | type[InvoiceFormat]] = {"language": Language, "invoice_format": InvoiceFormat}
_OWN_NAMES = {"deutsch": "de", "français": "fr", "español": "es"}


class MovingIn:
    is_new = staticmethod(brought_over.is_new)
    bring_over = staticmethod(brought_over.bring_over)
    unpaid_when_brought_over = staticmethod(brought_over.unpaid_when_brought_over)

    def fill_in_details(
        self, tenant: Tenant, details: Mapping[str, Any], treatment: str, rate_names: Sequence[str], is_new: bool
    ) -> tuple[list[str], list[str]]:
        stored = BillingProfile.objects.filter(tenant=tenant).first()
        profile = stored or BillingProfile(tenant=tenant)
        kept: list[str] = []
        details = {name: _chosen(name, value) if name in _CHOICES else value for name, value in details.items()}
        missing = {name: value for name, value in details.items() if _is_unset(profile, name, value)}
        differing = [name for name, value in details.items() if name not in missing and not _has(profile, name, value)]
        kept += dict.fromkeys("address" if name in _ADDRESS else name for name in differing)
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
        party = buyer_party(profile, tenant.name, tenant.country, "")
        filled = [", ".join(party.address_lines)] if _ADDRESS & missing.keys() else []
        filled += [
            _described(name, value, rates, party.country) for name, value in missing.items() if name not in _ADDRESS
        ]
        return filled, [name.replace("_", " ") for name in kept]


def _is_unset(profile: BillingProfile, name: str, value: Any) -> bool:
    if name in _ADDRESS:  # An address is taken whole, or not at all.
        return not any(getattr(profile, part) for part in _ADDRESS)
    return bool(getattr(BillingProfile(), name) == getattr(profile, name) != value)


def _has(profile: BillingProfile, name: str, value: Any) -> bool:
    if name == "electronic_address":
        return clean_electronic_address(value, "") == (profile.electronic_address, profile.electronic_address_scheme)
    return bool(getattr(profile, name) == value)


def _chosen(name: str, text: str) -> str:
    # A language may come with its country, as de-AT.
    wanted = normalise_header(re.sub(r"(?<=^\w\w)[-_]\w\w$", "", text))
    for value, label in _CHOICES[name].choices:
        if (
            wanted in (normalise_header(value), normalise_header(str(label)))
            or _OWN_NAMES.get(text.casefold()) == value
        ):
            return str(value)
    raise Refusal(f"{name} {shown(text)} is not one of {', '.join(_CHOICES[name].values)}.")


def _described(name: str, value: Any, rates: set[TaxRate], country: str) -> str:
    if name == "tax_treatment":
        return f"Tax: {', '.join(sorted(map(str, rates))) or value.label.lower()}"
    if name == "payment_days":
        return f"{value} days to pay"
    if name == "tax_id":
        return f"Tax ID {value}{' (not valid: check it)' if tax_id_problem(value, country) else ''}"
    if name in _CHOICES:
        return str(_CHOICES[name](value).label)
    return ", ".join(value) if name == "recipients" else str(value)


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
    raise Refusal(f"There is no tax rate {shown(name)}. Create it first, under Invoices > Invoice settings.")
