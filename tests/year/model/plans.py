"""A plan's or bundle's fee and minutes, by docs/reference/plans.md and allowances.md."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction

from tests.year.model.arithmetic import DAY, month_end, month_of, months_later, rounded, share_of_month
from tests.year.model.lines import Heading


@dataclass(frozen=True)
class Plan:
    name: str
    fee: Fraction
    minutes: int
    prefixes: tuple
    carry_over_cap: int = 0
    kind: str = "plan"


@dataclass
class Stretch:
    plan: Plan
    seats: int
    first: date
    last: date = date.max
    charges: dict = field(default_factory=dict)  # by month: the charge, and the last day that it pays for

    def fee(self, month, last):
        return self.plan.fee * self.seats * self.share(month, last)

    def share(self, month, last):
        share = share_of_month(month, self.first, last)
        return 1 if share and self.plan.kind == "pack" else share


class Subscription:
    def __init__(self, account):
        self.account, self.stretches = account, []
        self.used, self.carried_into, self.expired = Counter(), Counter(), Counter()

    def on(self, day):
        return next((each for each in self.stretches if each.first <= day <= each.last), None)

    def start(self, plan, seats, first, today):
        self.end(first - DAY)
        self.stretches.append(Stretch(plan, seats, first, month_end(first) if plan.kind == "pack" else date.max))
        self._charge(self.stretches[-1], month_of(today))

    def end(self, last):
        for stretch in self.stretches:
            stretch.last = min(stretch.last, last)
            for month, (charge, paid_to) in stretch.charges.items():
                if paid_to > last:
                    kept, paid = (self.account.rounded(stretch.fee(month, day)) for day in (last, paid_to))
                    self.account.book(charge, kept - paid, max(last + DAY, month, stretch.first), paid_to)
                    stretch.charges[month] = (charge, last)

    def turn_month(self, month, is_ahead):
        before, ending = months_later(month, -1), self.on(month - DAY)
        left = self._left(before)
        cap = ending.plan.carry_over_cap * ending.seats if ending and self.on(month) else 0
        self.carried_into[month] = min(left, cap)
        self.expired[before] = left - self.carried_into[month]
        if stretch := self.on(month):
            self._charge(stretch, month, dated=month - DAY if is_ahead else None)

    def take_minutes(self, number, day, wanted, today):
        stretch, month = self.on(day), month_of(day)
        if not stretch or not number.startswith(stretch.plan.prefixes):
            return 0
        if month == month_of(today):
            taken = min(wanted, self._left(month))
            self.used[month] += taken
            return taken
        following = months_later(month, 1)
        assert following == month_of(today), "No file of the story is later than that"
        expired = min(wanted, self.expired[month])
        carried = min(wanted - expired, self.carried_into[following], self._left(following))
        self.expired[month] -= expired
        self.carried_into[following] -= carried
        return expired + carried

    def _left(self, month):
        granted = sum(
            rounded(each.plan.minutes * each.seats * each.share(month, each.last), 0) for each in self.stretches
        )
        return max(0, granted + self.carried_into[month] - self.used[month])

    def _charge(self, stretch, month, dated=None):
        first, last = max(month, stretch.first), min(month_end(month), stretch.last)
        fee = self.account.rounded(stretch.fee(month, last))
        charge = self.account.charge("rentals", Heading("plan", stretch.plan.name), fee, first, last, dated=dated)
        stretch.charges[month] = (charge, last)
