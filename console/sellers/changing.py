"""Creating or changing a seller with its settings: the one operation behind its pages and its API route."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.utils.text import slugify

from billing_portal.errors import Refusal
from invoices.documents.numbering import set_numbering
from invoices.models import InvoiceSettings, Numbering, TaxRate
from invoices.tax.schedule import delete_tax_rate
from tenants.branding import current_brand, set_branding
from tenants.models import Seller

Values = Mapping[str, Any]


@transaction.atomic
def change_seller(
    seller: Seller,
    values: Values,
    *,
    invoicing: Values | None = None,
    numbering: Values | None = None,
    brand: Values | None = None,
    tax_rates: Sequence[Values] | None = None,
) -> Seller:
    """Saves the seller, which may be new, with values that have been validated. What is not named stays as it is."""
    _save(seller, values)
    if invoicing:
        _save(InvoiceSettings.load(seller.pk), invoicing)
    if brand:
        shown = current_brand(seller.pk)
        set_branding(brand.get("name", shown.name), brand.get("colour", shown.colour), seller_id=seller.pk)
    if tax_rates is not None:
        _replace_tax_rates(seller, tax_rates)
    if numbering:
        series = Numbering.load(seller.pk)
        kept = {name: getattr(series, name) for name in ("pattern", "digits", "first_serial")}
        set_numbering(**{**kept, **numbering}, seller_id=seller.pk)
    return seller


def pattern_from(name: str) -> str:
    """NT-{number} for Northern Telecom, so that a bank statement tells its invoices from the operator's."""
    words = re.findall("[A-Z][A-Z0-9]*", slugify(name).upper())
    letters = "".join(word[0] for word in words[:4]) if len(words) > 1 else "".join(words)[:3]
    return f"{letters or 'INV'}-{{number}}"


def branding_warnings(seller: Seller) -> list[str]:
    """What a reseller's customers go without, as they are never shown the operator's addresses."""
    if not seller.is_reseller or seller.domain:
        return []
    mail = "" if seller.sender_address else " or be sent any email"
    return [f"{seller} has no domain, so its customers cannot be invited{mail}. Give it a domain of its own."]


def _save(row: Seller | InvoiceSettings | TaxRate, values: Values) -> None:
    for name, value in values.items():
        setattr(row, name, value)
    row.save()


def _replace_tax_rates(seller: Seller, wanted: Sequence[Values]) -> None:
    """By name and first day, so that a tenant which is taxed at one keeps it."""
    keyed = {(each["name"], each.get("valid_from")): each for each in wanted}
    if len(keyed) < len(wanted):
        raise Refusal("Two tax rates have one name and first day. Keep one of them.", field="tax_rates")
    for rate in TaxRate.objects.filter(seller=seller):
        if (rate.name, rate.valid_from) not in keyed:
            delete_tax_rate(rate)
    for (name, first_day), each in keyed.items():
        stored = TaxRate.objects.filter(seller=seller, name=name, valid_from=first_day).first()
        _save(stored or TaxRate(seller=seller), each)
