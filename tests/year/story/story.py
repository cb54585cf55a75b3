"""A provider's months, made up from a seed. It is told to the model alone, before the product has seen any of it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from fractions import Fraction
from functools import cache, partial
from itertools import count
from random import Random

from tests.year.model.arithmetic import DAY, month_end, months_later
from tests.year.model.provider import Provider
from tests.year.story.calls import CallScenes
from tests.year.story.cast import CHASED, DEBTOR, SEAT, SELLERS
from tests.year.story.customers import CustomerScenes
from tests.year.story.disputes import DisputeScenes
from tests.year.story.money import MoneyScenes
from tests.year.story.sellers import SellerScenes
from tests.year.switch import Switch


@dataclass(frozen=True)
class Step:
    day: date
    action: str
    arguments: tuple
    prediction: dict | None


@cache
def tell_story(seed, months):
    return Story(seed, months).steps


class Story(SellerScenes, CustomerScenes, CallScenes, DisputeScenes, MoneyScenes):
    def __init__(self, seed, months):
        self.dice, self.model, self.steps = Random(seed), Provider(), []
        self.switch, self.serials, self.diary = Switch(self.dice), count(1), defaultdict(list)
        self.visits = []
        self.numbers, self.statement, self.files, self.disputed, self.by_card = {}, [], [], set(), set()
        # The months lie in the past, and among the seeds they have a leap day and each change of the clocks.
        self.months = [months_later(date(2023, 1, 1), seed % 12 + index) for index in range(months + 1)]
        self.calls_until = datetime.combine(self.months[0], time(12), UTC)
        for month in self.months:
            self._plan_the_month(month)
        self._plan_the_year()
        while self.diary and min(self.diary) <= self.months[-1].replace(day=2):
            self.today = min(self.diary)
            self.do("begin_day", self.today)
            for happening in self.diary[self.today]:
                happening()
            del self.diary[self.today]
        for seller in SELLERS:
            self.do("read_tax_report", seller, self.months[0], self.today)

    def do(self, action, *arguments):
        self.steps.append(Step(self.today, action, arguments, getattr(self.model, action)(*arguments)))

    def _plan_the_year(self):
        first, middle = self.months[0], self.months[len(self.months) // 2]
        self.diary[first].append(self.open_business)
        for seller, is_prepaid in ((seller, is_prepaid) for seller in SELLERS for is_prepaid in (False, True)):
            terms = {} if is_prepaid else CHASED
            self.diary[first].append(partial(self.join, seller=seller, is_prepaid=is_prepaid, **terms))
        self.diary[first].append(partial(self.join, name=DEBTOR, seller="operator", is_prepaid=False, **CHASED))
        self.diary[month_end(first)].append(partial(self.join, seller="operator", is_prepaid=False, is_taxed=False))
        tax_day = middle.replace(day=self.dice.choice((1, 1, 16)))
        for seller in SELLERS:
            self.diary[first].append(partial(self.do, "set_tax", seller, Fraction("21.5"), tax_day))
            rise = self.dice.choice(self.months[1:-1])
            self.diary[self._last_visit(rise - DAY)].append(
                partial(self.do, "raise_price", seller, SEAT.name, Fraction("7.5"), rise)
            )
            for is_on, month in zip((True, False), sorted(self.dice.sample(self.months, 2)), strict=True):
                self.diary[self._last_visit(month)].append(partial(self.do, "bill_ahead", seller, is_on))
        self.diary[middle.replace(day=9)].append(partial(self.close, DEBTOR))

    def _plan_the_month(self, month):
        early, middle, late = (month.replace(day=self.dice.randrange(day, day + 6)) for day in (4, 12, 20))
        self.visits += [early, middle, late]
        if month > self.months[0]:
            self.diary[month] += [self.send_calls, self.import_statement]
            self.diary[month + DAY].append(self.bill)
            self.diary[early] += [self.dispute_invoice, self.dispute_price]
            self.diary[late] += [self.import_statement, self.dispute_invoice, self.read_books]
        self.diary[early].append(self.change_something)
        self.diary[early].append(self.pay_by_card if self.months.index(month) % 2 else self.amend)
        self.diary[middle] += [self.send_calls, self.change_something, self.change_something, self.sell_extras]
        self.diary[late] += [self.change_something, self.change_bundles, self.top_up]
        if month.month % 3 == 0:
            self.diary[middle].append(self.join)
        if month.month % 4 == 0 and month > self.months[0]:
            self.diary[late].append(self.close)

    def _visit(self, nth):
        """Things happen on three days of a month besides the first two, as each day costs a round of the worker."""
        return [*(day for day in self.visits if day > self.today), *[date.max] * nth][nth - 1]

    def _last_visit(self, month):
        return max(day for day in self.visits if day <= month_end(month))

    def _money(self, least, most):
        return Fraction(self.dice.randrange(least * 100, most * 100), 100)
