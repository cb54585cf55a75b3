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
