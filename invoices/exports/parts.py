"""What a document credits to each account, with each account's share of the tax."""

import math
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from billing_portal.money import MINOR_UNIT_PLACES, from_micros, round_to_minor_unit
from invoices.documents.lines import Section
from invoices.documents.snapshot import taxation_of
from invoices.models import DocumentKind, Invoice
from invoices.models.settings import percent_text
from invoices.tax.categories import TaxCategory

CUSTOMERS = "Customer accounts"
REVENUE = "Revenue"
TAX = "Tax"
BANK = "Bank"
CASH_ACCOUNTS = (BANK, "Paddle")
PREPAID = "Prepaid credit"
ROUNDING = "Rounding"

NO_TAX = "No tax"
TAXED_BEFORE = "Taxed before"


class Part(NamedTuple):
    """A credit, or below zero a debit, at the currency's places."""

    account: str
    net: Decimal
    tax_label: str = NO_TAX
    tax: Decimal = Decimal(0)
    percent: Decimal = Decimal(0)

    @property
    def gross(self) -> Decimal:
        return self.net + self.tax


def is_for_a_top_up(document: Invoice) -> bool:
    return DocumentKind.RECEIPT in (document.kind, document.corrects and document.corrects.kind)


def parts_of(document: Invoice) -> list[Part]:
    """Their nets add up to its subtotal, and their taxes to its tax."""
    currency = document.currency
    nets = {PREPAID: document.subtotal} if is_for_a_top_up(document) else _revenue(document)
    share = Fraction(document.taxed_before) / Fraction(document.subtotal or 1)
    before = spread(document.taxed_before, [Fraction(net) * share for net in nets.values()], currency)
    bases = [round_to_minor_unit(net - part, currency) for net, part in zip(nets.values(), before, strict=True)]
    percent = sum((tax.percent for tax in document.taxes), Decimal(0))
    taxes = spread(document.tax, [Fraction(base) * Fraction(percent) / 100 for base in bases], currency)
    label = tax_label(document)
    parts = []
    for account, untaxed, base, tax in zip(nets, before, bases, taxes, strict=True):
        parts += [Part(account, base, label, tax, percent), Part(account, untaxed, TAXED_BEFORE)]
    return [part for part in parts if part.net or part.tax]


def tax_label(document: Invoice) -> str:
    if document.taxes:
        return " + ".join(f"{tax.name} {percent_text(tax.percent)}" for tax in document.taxes)
    exemption = taxation_of(document).exemption
    return str(TaxCategory(exemption).label) if exemption else NO_TAX


def spread(total: Decimal, exact: Sequence[Fraction], currency: str) -> list[Decimal]:
    """Whole minor units that add up to `total`, each as near as can be. A negative total mirrors a positive one."""
    places, sign = MINOR_UNIT_PLACES[currency], -1 if total < 0 else 1
    wanted = [share * sign * 10**places for share in exact]
    units = [math.floor(share) for share in wanted]
    each, extra = divmod(int(abs(total).scaleb(places)) - sum(units), len(units) or 1)
    going_up = set(sorted(range(len(units)), key=lambda index: units[index] - wanted[index])[:extra])
    return [Decimal(sign * (unit + each + (index in going_up))).scaleb(-places) for index, unit in enumerate(units)]


def _revenue(document: Invoice) -> dict[str, Decimal]:
    nets: dict[str, Decimal] = defaultdict(Decimal)
    for line, facts in document.lines_with_facts:
        shares = facts.get("revenue_shares") or {facts.get("revenue_category"): 1}
        amount, whole = from_micros(line.amount), sum(shares.values())
        parts = spread(amount, [Fraction(amount) * share / whole for share in shares.values()], document.currency)
        for category, part in zip(shares, parts, strict=True):
            nets[f"{REVENUE}: {category or Section(line.section).label}"] += part
    return nets
