"""A provider's months, made up from a seed. It is told to the model alone, before the product has seen any of it."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta
from fractions import Fraction
from functools import partial
from itertools import count
from random import Random
from zoneinfo import ZoneInfo

from tests.year.model.account import Customer
from tests.year.model.arithmetic import DAY, month_end, month_of, months_later, rounded
from tests.year.model.discounts import Deal
from tests.year.model.plans import Plan
from tests.year.model.prices import Rate
from tests.year.model.provider import WAIT_DAYS, WHOLESALE, Provider
from tests.year.model.rentals import Product
from tests.year.switch import ZONE, Switch, continues_call, master_csv

SELLERS = ("operator", "reseller")
ZONES = ("Europe/London", "America/New_York", "Europe/Berlin", "Asia/Kolkata")  # At noon UTC, all have one date.
PREFIXES = ("441", "442", "447", "33", "49", "1")
PLANS = (
    Plan("Landlines", Fraction("4.99"), 7, ("441", "442"), carry_over_cap=0),
    Plan("Anywhere UK", Fraction("11.50"), 13, ("441", "442", "447"), carry_over_cap=4),
)
SEAT = Product("Seat", Fraction("12.35"), 1, Fraction(5), 12, leaving_percent=40, leaving_fee=Fraction(15))
PRODUCTS = (
    SEAT,
    Product("Recorder", Fraction("7.77"), 1),
    Product("Trunk", Fraction(61), 3),
    Product("Care", Fraction(199), 12),
)
PRICE_LISTS = {
    "operator": {"number": Fraction(3), "number_renew": Fraction("1.25"), "sms": Fraction("0.0375")},
    "reseller": {"number": Fraction(5), "number_renew": Fraction("2.40"), "sms": Fraction("0.055")},
}
DEBTOR = "Debtor"


@dataclass(frozen=True)
class Step:
    day: date
    action: str
    arguments: tuple
    prediction: dict | None


@dataclass(frozen=True)
class BankLine:
    id: int
    day: date
    payer: str
    amount: Fraction
    invoices: tuple


def tell_story(seed, months):
    return Story(seed, months).steps


class Story:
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
            self.diary[first].append(partial(self.join, seller=seller, is_prepaid=is_prepaid))
        self.diary[first].append(partial(self.join, name=DEBTOR, seller="operator", is_prepaid=False))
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
        self.diary[late] += [self.change_something, self.top_up]
        if month.month % 3 == 0:
            self.diary[middle].append(self.join)
        if month.month % 4 == 0 and month > self.months[0]:
            self.diary[late].append(self.close)

    def _visit(self, nth):
        """Things happen on three days of a month besides the first two, as each day costs a round of the worker."""
        return [*(day for day in self.visits if day > self.today), *[date.max] * nth][nth - 1]

    def _last_visit(self, month):
        return max(day for day in self.visits if day <= month_end(month))

    # The provider

    def open_business(self):
        carriers = {name: [self._offer(name, prefix) for prefix in PREFIXES] for name in ("North", "South")}
        reseller = Customer(WHOLESALE, zone=self.dice.choice(ZONES), is_prepaid=self.dice.random() < 0.3, markup=-15)
        self.do("open_business", carriers, self.dice.randrange(30, 70), reseller, self.dice.randrange(20, 50))
        for seller in SELLERS:
            self.do("set_tax", seller, Fraction(20), None)
            self.do("offer", seller, PLANS, PRODUCTS, PRICE_LISTS[seller])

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

    # Customers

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

    def sell_extras(self):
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

    # Calls

    def send_calls(self):
        """The calls since the last file. Some come days late, after their month is billed, and some come twice."""
        since, self.calls_until = self.calls_until, datetime.combine(self.today, time(11), UTC)
        played = [
            self.switch.play(name, number, moment)
            for moment, name, number in sorted(self._moments(since, self.calls_until))
        ]
        if self.today.day == 1:
            held = set(self.dice.sample(range(len(played)), len(played) // 4))
            self.diary[self._visit(1)].append(partial(self._send, [played[index] for index in sorted(held)]))
            played = [each for index, each in enumerate(played) if index not in held]
        self._send(played)
        if self.dice.random() < 0.3:
            self.do("import_calls", [], [self.dice.choice(self.files)])

    def _moments(self, since, until):
        """Each has a half hour to itself, and some lie on either side of their customer's turn of the month."""
        slots = int((until - since).total_seconds()) // 1800
        for name, (number, joined_on) in self.numbers.items():
            client = self.model.clients[name]
            midnight = datetime.combine(month_of(self.today), time(), ZoneInfo(client.account.customer.zone))
            moments = {since + timedelta(minutes=30 * slot) for slot in self.dice.sample(range(slots), 9)}
            moments |= {midnight.astimezone(UTC) - timedelta(minutes=minutes) for minutes in (0, 30)}
            for moment in sorted(moments):
                is_served = joined_on < client.account.day_of(moment) <= client.last_day
                is_repeated_hour = moment.month == 10 and moment.astimezone(ZoneInfo(ZONE)).hour in (0, 1)
                if since <= moment < until and is_served and not is_repeated_hour:
                    yield moment + timedelta(seconds=self.dice.randrange(5, 600)), name, number

    def _send(self, played):
        """In mid-month, as two files that overlap, of which the first ends in the middle of a call."""
        calls, rows = ([each for scenario in played for each in scenario[part]] for part in (0, 1))
        files = [master_csv(rows)]
        if halves := [index for index, row in enumerate(rows) if continues_call(row) and self.today.day > 10]:
            cut = self.dice.choice(halves)
            files = [master_csv(rows[:cut]), master_csv(rows[max(0, cut - 3) :])]
        self.files += files
        self.do("import_calls", calls, files)

    # Disputes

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
        rentals = [each for each in untouched if each.name and [other.name for other in charges].count(each.name) == 1]
        way = self.dice.choice(("calls", "rental", "goodwill"))
        if way == "calls" and calls:
            self.do("credit_calls", document.key, self.dice.sample(calls, min(4, len(calls))))
        elif way == "rental" and rentals:
            charge = self.dice.choice(rentals)
            is_whole = charge.net == rounded(charge.net) and self.dice.random() < 0.7
            amount = charge.net if is_whole else rounded(charge.net / 3)
            self.do("credit_rental", document.key, charge.name, amount)
        else:
            self.do("credit_goodwill", document.key, rounded(document.subtotal / self.dice.randint(20, 40)))

    # Money

    def top_up(self):
        for name in self._customers():
            account = self.model.clients[name].account
            if account.customer.is_prepaid and account.balance < 0 and self.dice.random() < 0.5:
                self.do("top_up", name, self._money(100, 400))

    def pay_by_card(self):
        unpaid = [key for name in self.model.clients for key in self._unpaid(name) if self.model.due(key) > 5]
        if not (unpaid := [key for key in unpaid if key not in self.by_card]):
            return
        key = self.dice.choice(unpaid)
        self.by_card.add(key)
        amount, wait = self.model.due(key), self.dice.choice((1, 3))
        later = self._visit(wait)
        self.do("pay_by_card", key)
        afterwards = ("nothing", "won", "refund", "lost")[len(self.by_card) % 4]
        if afterwards == "refund":
            self.diary[later].append(partial(self.do, "refund_card", key, rounded(amount / 3)))
        elif afterwards != "nothing":
            self.diary[later].append(partial(self.do, "dispute_card", key, amount))
        if afterwards == "won":
            self.diary[self._visit(wait + 1)].append(partial(self.do, "win_dispute", key, amount))

    def import_statement(self):
        """The operator's bank repeats its last lines. The reseller types its payments in."""
        lines, day = [], self.today - DAY
        for name, client in self.model.clients.items():
            customer, unpaid = client.account.customer, self._unpaid(name)
            owed = sum(map(self.model.due, unpaid))
            amount = self.dice.choice((owed, owed, owed, rounded(owed * 2 / 3), owed + self._money(1, 30)))
            if self.dice.random() < 0.4:
                continue
            if customer.seller != "operator":
                if unpaid:
                    self.do("record_payment", unpaid[0], amount)
            elif unpaid and amount:
                lines.append(BankLine(next(self.serials), day, name, amount, tuple(unpaid)))
            elif customer.is_prepaid and client.account.balance < 0 and client.last_day == date.max:
                gross = self.dice.randrange(100, 400, 10) * (1 + self.model.tax_percent(client.account, day) / 100)
                lines.append(BankLine(next(self.serials), day, name, gross, ()))
        if lines:
            self.do("import_statement", [*self.statement, *lines])
            self.statement = lines

    def give_up_debts(self):
        debts = {invoice.key: due for invoice, due in self.model.clients[DEBTOR].account.dues().items() if due}
        for key in debts:
            self.do("write_off", key)
        key = max(debts, key=debts.get)
        self.diary[self._visit(1)].append(partial(self.do, "record_payment", key, rounded(debts[key] / 4)))

    def _unpaid(self, name):
        dues = {} if name == DEBTOR else self.model.clients[name].account.dues()
        return [invoice.key for invoice, due in dues.items() if due]

    def _money(self, least, most):
        return Fraction(self.dice.randrange(least * 100, most * 100), 100)
