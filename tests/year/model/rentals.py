"""Recurring items and numbers, by docs/reference/products.md and rentals.md."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from itertools import pairwise

from tests.year.model.account import Charge
from tests.year.model.arithmetic import DAY, days, month_end, month_of, months_later, rounded
from tests.year.model.lines import Heading


@dataclass(frozen=True)
class Product:
    name: str
    price: Fraction
    months: int
    setup_fee: Fraction = Fraction(0)
    minimum_months: int = 0
    leaving_percent: int = 0
    leaving_fee: Fraction = Fraction(0)


@dataclass
class Term:
    charges: list[Charge]  # its own, and one for each increase
    first: date
    last: date
    price_per_day: Fraction
    quantities: dict  # what has been charged for: the quantity from each day
    price: Fraction = Fraction(0)

    def reprice(self, account, first, last, dated=None):
        """The term is rounded as a whole, and a line is what its price moves by."""
        edges = [*sorted(self.quantities), date.max]
        units = sum(
            self.quantities[day] * days(day, min(following - DAY, self.last)) for day, following in pairwise(edges)
        )
        before, self.price = self.price, account.rounded(self.price_per_day * units)
        if self.price > before:
            self.charges.append(account.charge("rentals", self.charges[0].heading, self.price - before, first, last))
        back = max(0, before - self.price)
        for charge in self.charges:
            part = min(back, charge.net)
            account.book(charge, -part, first, last, dated=dated)
            back -= part


class Item:
    def __init__(self, account, product, price_on, quantity, first, *, in_arrears, today):
        self.account, self.product, self.price_on = account, product, price_on
        self.first, self.last, self.in_arrears, self.entered_on = first, date.max, in_arrears, today
        self.quantities, self.terms, self.is_set_up = {first: quantity}, [], False
        self.charged_for_leaving = 0

    def quantity_on(self, day):
        return self.quantities[max(each for each in self.quantities if each <= day)]

    def charge_due(self, today, is_ahead):
        if not self.is_set_up and self.first <= today:
            fee = self.product.setup_fee * self.quantities[self.first]
            self.account.charge("one_off", Heading("one_off", self.product.name), fee, self.first)
            self.is_set_up = True
        while True:
            opens, closes = self._whole_term(len(self.terms))
            first, last = max(opens, self.first), min(closes, self.last)
            goes_ahead = is_ahead and not self.in_arrears and self.entered_on < month_of(first) == month_of(today)
            if first > last or not (last < today if self.in_arrears else goes_ahead or first <= today):
                break
            price, quantity = self.price_on(first) / days(opens, closes), self.quantity_on(first)
            amount = self.account.rounded(price * quantity * days(first, last))
            dated = month_of(first) - DAY if goes_ahead else None
            charge = self.account.charge(
                "rentals", Heading("plan", self.product.name), amount, first, last, dated=dated
            )
            self.terms.append(Term([charge], first, last, price, {first: quantity}, amount))
        for term in self.terms:
            self._book_changes(term, today)

    def end(self, last):
        if last >= self.last:
            return
        self.last = last
        for term in self.terms:
            if term.last > last:
                paid_to, term.last = term.last, last
                term.reprice(self.account, max(term.first, last + DAY), paid_to, dated=last)
        bound_until = months_later(self.first, self.product.minimum_months) - DAY
        if last < bound_until:
            quantity = max(self.quantity_on(self.first), self.quantity_on(last))
            shares = self._terms_between(last + DAY, bound_until)
            rental = sum(self.account.rounded(share * self.price_on(last) * quantity) for share in shares)
            amount = rounded(rental * self.product.leaving_percent / 100 + self.product.leaving_fee)
            heading = Heading("commitments", self.product.name)
            self.account.charge("leaving", heading, max(0, amount - self.charged_for_leaving), last)
            self.charged_for_leaving = max(amount, self.charged_for_leaving)

    def _book_changes(self, term, today):
        for day, quantity in sorted(self.quantities.items()):
            first, latest = max(day, term.first), max(term.quantities)
            is_new = first >= latest and quantity == self.quantity_on(first) != term.quantities[latest]
            if is_new and day <= today and first <= term.last:
                term.quantities[first] = quantity
                term.reprice(self.account, first, term.last)

    def _whole_term(self, index):
        anchor = month_of(self.first) if self.product.months == 1 else self.first
        opens, following = (months_later(anchor, each * self.product.months) for each in (index, index + 1))
        return opens, following - DAY

    def _terms_between(self, first, last):
        terms = (self._whole_term(index) for index in range(self.product.minimum_months + 1))
        return [Fraction(days(max(first, opens), min(last, closes)), days(opens, closes)) for opens, closes in terms]


class Number:
    def __init__(self, account, number, first, purchase, rent):
        self.account, self.first, self.last, self.rent = account, first, date.max, rent
        self.heading = Heading("numbers", f"+{number}")
        self.months = [account.charge("rentals", self.heading, purchase, *self._month(0))]

    def charge_due(self, today, is_ahead):
        while True:
            first, last = self._month(len(self.months))
            if first > min(self.last, month_end(today) if is_ahead else today):
                break
            dated = month_of(first) - DAY if is_ahead else None
            self.months.append(self.account.charge("rentals", self.heading, self.rent, first, last, dated=dated))

    def end(self, last):
        self.last = min(self.last, last)
        for index, charge in enumerate(self.months):
            if self._month(index)[0] > last:
                dated, refund = charge.entries[0].day, Heading("adjustments")
                self.account.book(charge, -charge.net, *self._month(index), dated=dated, heading=refund)

    def _month(self, index):
        return months_later(self.first, index), months_later(self.first, index + 1) - DAY
