"""What a call costs, by docs/reference/rating.md, builds.md and sellers.md."""

from dataclasses import dataclass, replace
from datetime import UTC, datetime
from fractions import Fraction
from math import ceil

from tests.year.model.arithmetic import rounded


@dataclass(frozen=True)
class Rate:
    prefix: str
    per_minute: Fraction
    first_increment: int = 60
    increment: int = 60
    fee: Fraction = Fraction(0)
    minimum: Fraction = Fraction(0)
    grace: int = 0
    is_inbound: bool = False
    since: datetime = datetime(2000, 1, 1, tzinfo=UTC)
    until: datetime = datetime(2100, 1, 1, tzinfo=UTC)

    def cost(self, seconds):
        if seconds <= self.grace:
            return Fraction(0)
        later = ceil(Fraction(max(0, seconds - self.first_increment), self.increment)) * self.increment
        return max(self.minimum, self.fee + self.per_minute * (self.first_increment + later) / 60)

    def marked_up(self, percent):
        factor = 1 + Fraction(percent, 100)
        return replace(self, per_minute=self.per_minute * factor, fee=self.fee * factor)

    def built(self, percent):
        """A build rounds its prices up; a tenant's markup does not."""
        exact = self.marked_up(percent)
        return replace(exact, per_minute=rounded(exact.per_minute, 4, "up"), fee=rounded(exact.fee, 4, "up"))


def best_match(rates, call):
    fitting = [
        rate
        for rate in rates
        if call.number.startswith(rate.prefix)
        and rate.since <= call.answered_at < rate.until
        and rate.is_inbound == call.is_inbound
    ]
    return max(fitting, key=lambda rate: (len(rate.prefix), rate.since), default=None)


def cheapest(carriers, call):
    """Every prefix of any carrier gets a price, whichever carrier is picked for it."""
    offers = [rate for rates in carriers.values() if (rate := best_match(rates, call))]
    prefix = max((rate.prefix for rate in offers), key=len)
    return replace(min(offers, key=lambda rate: (rate.per_minute, rate.fee)), prefix=prefix)
