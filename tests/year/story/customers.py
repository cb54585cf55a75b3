"""Customers join, change what they have and leave."""

from dataclasses import replace
from datetime import date
from fractions import Fraction
from functools import partial

from tests.year.model.account import Customer
from tests.year.model.arithmetic import DAY, month_end, month_of
from tests.year.model.discounts import Deal
from tests.year.model.prices import Rate
from tests.year.model.provider import WAIT_DAYS, WHOLESALE
from tests.year.story.cast import BUNDLES, DEBTOR, PACK, PLANS, PRODUCTS, SEAT, SELLERS, ZONES


class CustomerScenes:
    def join(self, **chosen):
        dice = self.dice
        places, mode = dice.choice(((4, "half_up"), (4, "half_up"), (2, "up"), (3, "down"), (6, "half_up")))
        customer = Customer(f"Firm{next(self.serials)}", dice.choice(SELLERS), dice.choice(ZONES), dice.random() < 0.3)
        customer = replace(
            customer, markup=dice.choice((0, 7, -5)), rounding_places=places, rounding_mode=mode, **chosen
        )
        name = customer.name
        self.do("join", customer)
        self.numbers[name] = self._assign_number(name), self.today
        if customer.is_prepaid:
            self.do("top_up", name, Fraction(300))
        if dice.random() < 0.5:
            self.do("agree_rate", name, Rate("33", Fraction("0.11"), 1, 1, minimum=Fraction("0.15"), grace=3))
            self.do("agree_rate", name, Rate("44808", Fraction("0.021"), 60, 1, is_inbound=True))
        if dice.random() < 0.7:
            self.do("subscribe", name, dice.choice(PLANS), dice.randint(1, 3), self.today)
        for bundle in dice.sample(BUNDLES, dice.choice((0, 0, 1, 2))):
            self.do("add_bundle", name, bundle, dice.randint(1, 2))
        self._sell(name, SEAT)
        self._sell(name, dice.choice(PRODUCTS[1:]))
        for kind in dice.sample(("tiers", "percent", "amount", "minimum"), dice.randint(0, 2)):
            self._agree_deal(name, kind)

    def change_something(self):
        name = self.dice.choice(self._customers())
        changes = (
            self._change_plan,
            self._change_quantity,
            self._change_quantity,
            self._change_items,
            self._change_numbers,
        )
        self.dice.choice(changes)(name, self.model.clients[name])

    def _change_plan(self, name, client):
        first = self.today.replace(day=self.dice.randint(2, month_end(self.today).day))
        plan, seats, stretches = self.dice.choice(PLANS), self.dice.randint(1, 4), client.subscription.stretches
        if not stretches or (
            first > stretches[-1].first and (plan, seats) != (stretches[-1].plan, stretches[-1].seats)
        ):
            self.do("subscribe", name, plan, seats, first)

    def _change_quantity(self, name, client):
        item = self.dice.choice(list(client.items.values()))
        first = max(self.today + DAY * self.dice.randint(-40, 12), max(item.quantities) + DAY)
        if item.last == date.max:
            quantity = self.dice.choice([each for each in range(1, 9) if each != item.quantity_on(first)])
            self.do("change_quantity", name, item.product.name, quantity, first)

    def _change_items(self, name, client):
        product = self.dice.choice(PRODUCTS)
        if not (item := client.items.get(product.name)):
            self._sell(name, product)
        elif item.last == date.max:
            self.do("end_item", name, product.name, max(item.first, self.today + DAY * self.dice.randint(0, 3)))

    def _change_numbers(self, name, client):
        spare = [each for each, held in client.numbers.items() if held.last == date.max and held.first < self.today][1:]
        if spare:
            self.do("release_number", name, spare[0])
        else:
            self._assign_number(name)

    def change_bundles(self):
        name, bundle = self.dice.choice(self._customers()), self.dice.choice(BUNDLES)
        held = {each.stretches[0].plan: each.stretches[0] for each in self.model.clients[name].bundles}
        if bundle not in held:
            self.do("add_bundle", name, bundle, self.dice.randint(1, 2))
        if running := [each.plan for each in held.values() if each.last == date.max]:
            self.do("end_bundle", name, running[0], self.today + DAY * self.dice.randint(-2, 12))

    def sell_extras(self):
        self.do("add_bundle", self.dice.choice(self._customers()), PACK, self.dice.randint(1, 2))
        self.do("send_messages", self.dice.choice(self._customers()), self.dice.randint(1, 90))
        self.do("charge_once", self.dice.choice(self._customers()), self._money(5, 60))

    def close(self, name=None):
        name = name or self.dice.choice([each for each in self._customers() if each != DEBTOR])
        last = self.today + DAY * self.dice.randint(-2, 0 if self.today.day > 20 else 3)
        last = max(last, *(item.first for item in self.model.clients[name].items.values()))
        self.do("close", name, last)
        drafted_on = max(last, self.today) + DAY * (WAIT_DAYS + 2)
        if month_of(drafted_on) == month_of(last):
            self.diary[drafted_on].append(partial(self.do, "issue_final_invoice", name))
        if name == DEBTOR:
            self.diary[self._visit(2)].append(self.give_up_debts)

    def _sell(self, name, product):
        first = self.today + DAY * self.dice.choice((0, 0, 1, 3))
        own_price = self._money(6, 11) if self.dice.random() < 0.2 else None
        in_arrears = product.name == "Recorder" and self.dice.random() < 0.5
        self.do("sell", name, product, self.dice.randint(2, 6), first, own_price, in_arrears)

    def _assign_number(self, name):
        number = f"448081570{next(self.serials):03}"
        self.do("assign_number", name, number)
        return number

    def _agree_deal(self, name, kind):
        figure, applies_to = {
            "tiers": (((2, 5), (5, 12)), "calls"),
            "percent": (Fraction(self.dice.choice(("10", "12.5", "33"))), self.dice.choice(("everything", "rentals"))),
            "amount": (self._money(2, 9), self.dice.choice(("everything", "calls"))),
            "minimum": self.dice.choice(((self._money(3, 8), "calls"), (self._money(70, 120), "everything"))),
        }[kind]
        first = self.today + DAY * self.dice.choice((0, 0, 17))
        last = self.dice.choice((date.max, first + DAY * self.dice.randint(40, 250)))
        self.do("agree_deal", name, Deal(kind, figure, applies_to, first, last))

    def _customers(self):
        return [name for name, each in self.model.clients.items() if name != WHOLESALE and each.last_day == date.max]
