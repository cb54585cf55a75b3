"""Which rates are in force on a day. Rates of one name are one tax, and each replaces the one that began before it."""

from collections.abc import Iterable
from datetime import date

from billing_portal.errors import Refusal
from billing_portal.ui.formats import day
from invoices.models import DocumentKind, Invoice, TaxRate


def in_force(rates: Iterable[TaxRate], on: date) -> list[TaxRate]:
    """Of one seller's rates, in the order in which their names come."""
    latest: dict[str, TaxRate] = {}
    for rate in rates:
        if rate.starts_on <= on and rate.starts_on >= latest.get(rate.name, rate).starts_on:
            latest[rate.name] = rate
    return [rate for rate in latest.values() if rate.valid_until is None or on <= rate.valid_until]


def rate_warnings(rate: TaxRate) -> list[str]:
    return [*_dated_back(rate), *_overlaps(rate)]


def _dated_back(rate: TaxRate) -> list[str]:
    """A slip in the year would change today's tax."""
    if not rate.valid_from:
        return []
    taxed = Invoice.objects.issued().filter(
        issuer=rate.seller_id, kind__in=(DocumentKind.INVOICE, DocumentKind.RECEIPT)
    )
    since = taxed.filter(last_day__range=(rate.valid_from, rate.valid_until or date.max), stored_taxes__0__0=rate.name)
    latest = since.without_lines().order_by("serial").last()
    if latest is None or latest.taxes[0].percent == rate.percent:
        return []
    return [f"{latest} keeps its other rate, though it is for a day since {day(rate.valid_from)}. Check the first day."]


def _overlaps(rate: TaxRate) -> list[str]:
    """Two taxes are rightly added up. But a change of rate under a new name would be too."""
    if not rate.is_standard:
        return []
    rates = list(TaxRate.objects.filter(seller=rate.seller_id))
    for on in sorted({each.starts_on for each in rates}):
        standard = [each for each in in_force(rates, on) if each.is_standard]
        for other in standard if rate in standard else ():
            if other != rate and (rate.valid_from or other.valid_from):
                return [f"{other} and {rate} are both charged. If one replaces the other, give both one name."]
    return []


def delete_tax_rate(rate: TaxRate) -> None:
    if profile := rate.profiles.select_related("tenant").first():
        raise Refusal(f"{profile.tenant} is taxed at {rate}. Change its billing details first.")
    rate.delete()
