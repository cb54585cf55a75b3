"""Customers dispute prices and invoices."""

from datetime import datetime, time
from fractions import Fraction
from zoneinfo import ZoneInfo

from tests.year.model.arithmetic import DAY, month_of, months_later, rounded
from tests.year.model.lines import Heading
from tests.year.model.prices import Rate
from tests.year.model.provider import WHOLESALE
from tests.year.story.cast import DEBTOR, PRODUCTS


class DisputeScenes:
    def dispute_price(self):
        """Last month's calls to one destination should have had a contract's price, which may be the dearer."""
        name = self.dice.choice([WHOLESALE, *(each for each in self._customers() if each != DEBTOR)])
        month, zone = months_later(month_of(self.today), -1), ZoneInfo(self.model.clients[name].account.customer.zone)
        since, until = (datetime.combine(day, time(), zone) for day in (month, month_of(self.today)))
        prefix, price = self.dice.choice(("441", "447", "49")), Fraction(self.dice.randrange(600, 2500), 10_000)
        self.do("agree_rate", name, Rate(prefix, price, 1, 1, since=since, until=until))
        self.do("rerate", name, prefix, month)

    def dispute_invoice(self):
        documents = [
            document
            for name in (WHOLESALE, *self._customers())
            for document in self.model.clients[name].account.documents
            if document.last_day == month_of(self.today) - DAY and document.subtotal > 20
        ]
        if not (documents := [each for each in documents if each.key not in self.disputed]):
            return
        document = self.dice.choice(documents)
        self.disputed.add(document.key)
        charges = [entry.charge for entry in document.entries]
        untouched = [each for each in charges if len(each.entries) == 1 and 0 < each.net < document.subtotal]
        untouched = [each for each in untouched if self.model.paid_for(document.key, {each: each.net}) > 0.1]
        calls = [
            call for call, billed in self.model.clients[document.key[0]].calls.items() if billed.charge in untouched
        ]
        products, headings = [Heading("plan", each.name) for each in PRODUCTS], [each.heading for each in charges]
        rentals = [each for each in untouched if each.heading in products and headings.count(each.heading) == 1]
        way = self.dice.choice(("calls", "rental", "goodwill"))
        if way == "calls" and calls:
            self.do("credit_calls", document.key, self.dice.sample(calls, min(4, len(calls))))
        elif way == "rental" and rentals:
            charge = self.dice.choice(rentals)
            is_whole = charge.net == rounded(charge.net) and self.dice.random() < 0.7
            amount = charge.net if is_whole else rounded(charge.net / 3)
            self.do("credit_rental", document.key, charge.heading.name, amount)
        else:
            self.do("credit_goodwill", document.key, rounded(document.subtotal / self.dice.randint(20, 40)))
