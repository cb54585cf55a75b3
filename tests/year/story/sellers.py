"""The sellers open, take their carriers' amendments and bill."""

from dataclasses import replace
from datetime import UTC, datetime, time
from fractions import Fraction

from tests.year.model.account import Customer
from tests.year.model.arithmetic import DAY, month_end, month_of, months_later
from tests.year.model.prices import Rate
from tests.year.model.provider import WHOLESALE
from tests.year.story.cast import BUNDLES, LADDERS, PACK, PLANS, PREFIXES, PRICE_LISTS, PRODUCTS, SELLERS, ZONES


class SellerScenes:
    def open_business(self):
        carriers = {name: [self._offer(name, prefix) for prefix in PREFIXES] for name in ("North", "South")}
        reseller = Customer(WHOLESALE, zone=self.dice.choice(ZONES), is_prepaid=self.dice.random() < 0.3, markup=-15)
        self.do("open_business", carriers, self.dice.randrange(30, 70), reseller, self.dice.randrange(20, 50))
        for seller in SELLERS:
            self.do("set_tax", seller, Fraction(20), None)
            self.do("offer", seller, (*PLANS, *BUNDLES, PACK), PRODUCTS, PRICE_LISTS[seller])
            self.do("set_ladder", seller, LADDERS[seller])

    def amend(self):
        carrier, since = self.dice.choice(("North", "South")), self.today + DAY * self.dice.randrange(2, 20)
        offers = [self._offer(carrier, prefix) for prefix in self.dice.sample((*PREFIXES, "4477", "331"), 3)]
        self.do("amend", carrier, [replace(rate, since=datetime.combine(since, time(), UTC)) for rate in offers])

    def _offer(self, carrier, prefix):
        """North's prices are odd and South's even, so that one is always the cheaper."""
        price = Fraction(self.dice.randrange(500, 9000) * 2 + (carrier == "North"), 100_000)
        increments = self.dice.choice(((1, 1), (60, 60), (30, 6), (60, 1)))
        return Rate(prefix, price, *increments, fee=self.dice.choice((0, 0, Fraction("0.0125"))))

    def bill(self):
        month = months_later(month_of(self.today), -1)
        for seller in SELLERS:
            self.do("run_billing", seller, month)
        self.read_books()
        for seller in SELLERS:
            self.do("read_tax_report", seller, month, month_end(month))

    def read_books(self):
        self.do("read_books")
