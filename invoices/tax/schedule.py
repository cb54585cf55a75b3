"""Which rates are in force on a day. Rates of one name are one tax, and each replaces the one that began before it."""

from collections.abc import Iterable
from datetime import date

from invoices.models import TaxRate


def in_force(rates: Iterable[TaxRate], on: date) -> list[TaxRate]:
    """Of one seller's rates, in the order in which their names come."""
    latest: dict[str, TaxRate] = {}
    for rate in rates:
        if rate.starts_on <= on and rate.starts_on >= latest.get(rate.name, rate).starts_on:
            latest[rate.name] = rate
    return [rate for rate in latest.values() if rate.valid_until is None or on <= rate.valid_until]


def overlap_warnings(rate: TaxRate) -> list[str]:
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
