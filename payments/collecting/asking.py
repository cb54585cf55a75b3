"""How much to ask a gateway for: for an invoice, and for a top-up with its tax."""

from bisect import bisect_right
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import ROUND_CEILING, Decimal
from typing import NamedTuple

from django.db.models import Max
from django.utils import timezone

from billing_portal.money import MINOR_UNIT_PLACES, from_micros, round_to_minor_unit
from invoices.documents.terms import load_terms
from invoices.models import Invoice
from invoices.tax.arithmetic import taxes_on
from invoices.tax.taxed_money import unpaid_taxed_debt
from ledger.accounts import account_of
from ledger.models import Entry
from payments.gateways.interface import Failure, State
from payments.models import GatewayAccount
from tenants.isolation.contexts import public_context
from tenants.models import Tenant

LARGEST_TOP_UP = Decimal(500_000)
_REFUSED_MINIMUM_HOLDS = timedelta(days=90)
_MOST_STEPS_TO_AN_EXACT_PRICE = 20


def account_for(tenant: Tenant) -> GatewayAccount | None:
    """The one that this tenant can pay into now."""
    with public_context():
        account = GatewayAccount.objects.collecting().filter(seller_id=tenant.seller_id).first()
    return account if account and account.gateway.takes(tenant.currency) else None


def minimum_of(account: GatewayAccount, currency: str) -> Decimal:
    """It depends on the currency that the account settles in, so what the gateway has lately refused counts too."""
    since = timezone.now() - _REFUSED_MINIMUM_HOLDS
    refused = account.attempts.filter(failure=Failure.TOO_SMALL, currency=currency, created_at__gte=since)
    largest = refused.aggregate(largest=Max("amount", default=0))["largest"]
    return max(account.gateway.minimum(currency), largest + account.gateway.smallest_step(currency))


def rounded_up(amount: Decimal, step: Decimal) -> Decimal:
    """Up, as rounding down would leave an invoice unpaid by a sum that nobody can pay. The rest stays on account."""
    return (amount / step).to_integral_value(ROUND_CEILING) * step


@dataclass(frozen=True)
class Bill:
    invoice: Invoice
    carried: list[Invoice]  # earlier ones, each too small to collect by itself
    amount: Decimal
    minimum: Decimal

    @property
    def carried_amount(self) -> Decimal:
        return sum((each.amount_due for each in self.carried), Decimal(0))

    @property
    def rounding(self) -> Decimal:
        return self.amount - self.invoice.amount_due - self.carried_amount

    @property
    def is_too_small(self) -> bool:
        return self.amount < self.minimum


def bill_for(invoice: Invoice, account: GatewayAccount) -> Bill:
    minimum = minimum_of(account, invoice.currency)
    earlier = Invoice.objects.unpaid().filter(tenant_id=invoice.tenant_id, serial__lt=invoice.serial).without_lines()
    # One that was refunded or disputed is not taken again unasked.
    small = earlier.filter(amount_due__lt=minimum, dunning_hold=None)
    small = small.exclude(attempt_shares__attempt__state=State.SUCCEEDED)
    elsewhere = small.filter(attempt_shares__is_held=True).exclude(
        attempt_shares__attempt__in=invoice.payment_attempts.unfinished()
    )
    carried = list(small.exclude(pk__in=elsewhere.values("pk")).order_by("serial"))
    due = invoice.amount_due + sum(each.amount_due for each in carried)
    return Bill(invoice, carried, rounded_up(due, account.gateway.smallest_step(invoice.currency)), minimum)


class Quote(NamedTuple):
    credit: Decimal
    total: Decimal

    @property
    def tax(self) -> Decimal:
        return self.total - self.credit


class TopUpPrices:
    """What a top-up costs this tenant, today or when it paid: the credit, and the tax that its receipt will add."""

    def __init__(self, tenant: Tenant, paid_on: date | None = None) -> None:
        self._currency, day = tenant.currency, paid_on or timezone.localdate(timezone=tenant.zone)
        self._rates = load_terms([tenant.pk])[tenant.pk].percents_on(day) if account_of(tenant.pk).is_prepaid else []
        self._untaxed = from_micros(unpaid_taxed_debt(Entry(tenant_id=tenant.pk))) if self._rates else Decimal(0)

    def of(self, credit: Decimal) -> Quote:
        taxable = round_to_minor_unit(max(Decimal(0), credit - self._untaxed), self._currency)
        return Quote(credit, credit + sum(tax.amount for tax in taxes_on(taxable, self._rates, self._currency)))

    def within(self, total: Decimal) -> Quote:
        """The most credit that this pays for."""
        unit = Decimal(1).scaleb(-MINOR_UNIT_PLACES[self._currency])
        units = bisect_right(range(int(total / unit) + 1), total, key=lambda each: self.of(each * unit).total) - 1
        return self.of(units * unit)

    def chargeable(self, credit: Decimal, step: Decimal) -> Quote:
        """At least this credit, for a total that is a whole number of the gateway's steps."""
        total = rounded_up(self.of(credit).total, step)
        for _ in range(_MOST_STEPS_TO_AN_EXACT_PRICE):
            if self.within(total).total == total:
                break
            total += step
        return Quote(self.within(total).credit, total)
