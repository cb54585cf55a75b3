"""The whole business, with a method for each step of a story. What a method returns is a prediction."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import date, datetime
from fractions import Fraction
from math import ceil

from tests.year.model.account import Account, Charge
from tests.year.model.arithmetic import DAY, month_end, month_of, rounded
from tests.year.model.discounts import Deals
from tests.year.model.dunning import Debts
from tests.year.model.lines import Heading, credited_lines
from tests.year.model.plans import Subscription
from tests.year.model.prices import best_match, cheapest
from tests.year.model.rentals import Item, Number

WHOLESALE = "Reseller"
WAIT_DAYS = 3
VISIT = "Engineer's visit"


@dataclass(frozen=True)
class Call:
    """As the carrier saw it, or between two extensions."""

    customer: str
    number: str
    answered_at: datetime
    seconds: int
    is_inbound: bool = False
    is_internal: bool = False


@dataclass
class BilledCall:
    call: Call
    charge: Charge
    paid_share: Fraction  # what the allowances left to money


@dataclass
class Client:
    account: Account
    subscription: Subscription
    deals: Deals
    debts: Debts
    bundles: list = field(default_factory=list)  # oldest first
    rates: list = field(default_factory=list)
    items: dict = field(default_factory=dict)
    numbers: dict = field(default_factory=dict)
    calls: dict = field(default_factory=dict)
    last_day: date = date.max

    @property
    def allowances(self):
        """In the order in which they pay."""
        return [*self.bundles, self.subscription]


class Provider:
    def __init__(self):
        self.today = date.min
        self.clients, self.carriers, self.rises = {}, defaultdict(list), {}
        self.taxes, self.price_lists, self.bills_ahead = defaultdict(dict), {}, {}
        self.bank_lines, self.known_payers, self.ladders = set(), set(), {}

    def begin_day(self, day):
        is_new_month, self.today = month_of(day) != month_of(self.today), day
        for client in self.clients.values():
            for allowance in client.allowances if is_new_month else ():
                allowance.turn_month(month_of(day), self._is_ahead(client))
            self._charge_due(client)
            client.deals.settle(month_of(day) - DAY)
            if client.account.customer.has_email:
                client.debts.chase(self.ladders[client.account.customer.seller], day, client.last_day < date.max)

    # Setting up

    def open_business(self, carriers, markup, reseller, retail_markup):
        self.carriers.update({name: list(rates) for name, rates in carriers.items()})
        self.markup, self.retail_markup = markup, retail_markup
        self.join(reseller)

    def offer(self, seller, plans, products, prices):
        self.price_lists[seller] = prices

    def set_tax(self, seller, percent, first):
        self.taxes[seller][first or date.min] = percent

    def bill_ahead(self, seller, is_on):
        self.bills_ahead[seller] = is_on

    def set_ladder(self, seller, ladder):
        self.ladders[seller] = ladder

    def amend(self, carrier, rates):
        self.carriers[carrier] += rates

    def raise_price(self, seller, product, percent, first):
        self.rises[seller, product] = (first, percent)

    # A customer's life

    def join(self, customer):
        account = Account(customer)
        self.clients[customer.name] = Client(account, Subscription(account), Deals(account), Debts(account))

    def agree_rate(self, name, rate):
        self.clients[name].rates.append(rate)

    def agree_deal(self, name, deal):
        self.clients[name].deals.agree(deal)

    def subscribe(self, name, plan, seats, first):
        self.clients[name].subscription.start(plan, seats, first, self.today)

    def add_bundle(self, name, bundle, count):
        client = self.clients[name]
        client.bundles.append(Subscription(client.account))
        client.bundles[-1].start(bundle, count, self.today, self.today)

    def end_bundle(self, name, bundle, last):
        (held,) = [each for each in self.clients[name].bundles if each.stretches[0].plan == bundle]
        held.end(last)

    def sell(self, name, product, quantity, first, own_price, in_arrears):
        client = self.clients[name]

        def price_on(day):
            since, percent = self.rises.get((client.account.customer.seller, product.name), (date.max, 0))
            return own_price or (rounded(product.price * (100 + percent) / 100) if day >= since else product.price)

        item = Item(client.account, product, price_on, quantity, first, in_arrears=in_arrears, today=self.today)
        client.items[product.name] = item
        item.charge_due(self.today, self._is_ahead(client))

    def change_quantity(self, name, product, quantity, first):
        client = self.clients[name]
        client.items[product].quantities[first] = quantity
        client.items[product].charge_due(self.today, self._is_ahead(client))

    def end_item(self, name, product, last):
        client = self.clients[name]
        client.items[product].end(last)
        client.items[product].charge_due(self.today, self._is_ahead(client))

    def assign_number(self, name, number):
        for client in self._levels(name):
            prices = self.price_lists[client.account.customer.seller]
            client.numbers[number] = Number(
                client.account, number, self.today, prices["number"], prices["number_renew"]
            )

    def release_number(self, name, number):
        for client in self._levels(name):
            client.numbers[number].end(self.today)

    def close(self, name, last):
        client, *wholesale = self._levels(name)
        client.last_day = last
        for ending in (*client.allowances, client.deals, *client.items.values(), *client.numbers.values()):
            ending.end(last)
        for reseller in wholesale:
            for number in client.numbers:
                reseller.numbers[number].end(max(last, self.today))
        self._charge_due(client)

    # Usage

    def import_calls(self, calls, files):
        for call in calls:
            for client in self._levels(call.customer):
                if call not in client.calls:
                    self._bill_call(client, call)

    def send_messages(self, name, count):
        for client in self._levels(name):
            price = self.price_lists[client.account.customer.seller]["sms"]
            client.account.charge("usage", Heading("usage"), price * count, self.today, count=count)

    def charge_once(self, name, amount):
        self.clients[name].account.charge("one_off", Heading("one_off", VISIT), amount, self.today)

    # Disputes

    def rerate(self, name, prefix, month):
        client = self.clients[name]
        for call, billed in client.calls.items():
            day, charge = client.account.day_of(call.answered_at), billed.charge
            if month_of(day) == month and call.number.startswith(prefix):
                _, cost = self._price(client, call)
                price = rounded(cost * billed.paid_share, 6)
                by = max(0, price - charge.credited) - charge.net
                if charge.entries[0] in client.account.unbilled:
                    client.account.restate(charge.entries[0], by, cost - price)
                else:
                    client.account.book(charge, by, day, heading=Heading("adjustments"))

    def credit_calls(self, key, calls):
        charges = [self.clients[key[0]].calls[call].charge for call in calls]
        self._credit(key, {charge: charge.net for charge in charges})

    def credit_rental(self, key, product, amount):
        (charge,) = {entry.charge for entry in self.document(key).entries if entry.heading == Heading("plan", product)}
        self._credit(key, {charge: amount})

    def credit_goodwill(self, key, amount):
        billed = Counter()
        for entry in self.document(key).entries:
            if entry.charge.kind != "discount":
                billed[entry.charge] += entry.amount
        parts = +Counter({charge: min(charge.net, amount) for charge, amount in billed.items()})
        worth = self.paid_for(key, parts)
        self._credit(key, {charge: part * amount / worth for charge, part in parts.items()}, amount)

    # Money

    def top_up(self, name, credit):
        account = self.clients[name].account
        account.top_up(credit, self.today, self.tax_percent(account, self.today))

    def record_payment(self, key, amount):
        self.clients[key[0]].account.pay(self.document(key), amount)

    def pay_by_card(self, key):
        amount = self.due(key)
        self.record_payment(key, amount)
        return {"charged": amount}

    def refund_card(self, key, amount):
        self.record_payment(key, -amount)

    def dispute_card(self, key, amount):
        self.record_payment(key, -amount)

    def win_dispute(self, key, amount):
        self.record_payment(key, amount)

    def import_statement(self, lines):
        new = [line for line in lines if line not in self.bank_lines]
        strangers = {line.payer for line in new if not line.invoices} - self.known_payers
        for line in new:
            account, left = self.clients[line.payer].account, line.amount
            if not line.invoices:
                percent = self.tax_percent(account, line.day)
                account.top_up(left * 100 / (100 + (percent or 0)), self.today, percent)
            for key in line.invoices:
                part = left if key == line.invoices[-1] else min(left, self.due(key))
                self.record_payment(key, part)
                left -= part
        self.bank_lines.update(new)
        self.known_payers |= strangers
        return {"matched": len(new) - len(strangers), "waiting": len(strangers), "duplicates": len(lines) - len(new)}

    def write_off(self, key):
        self.clients[key[0]].account.write_off(self.document(key))

    # Billing

    def run_billing(self, seller, month):
        for client in self.clients.values():
            if client.account.customer.seller == seller:
                self._bill(client, month_end(month))

    def issue_final_invoice(self, name):
        self._bill(self.clients[name], month_end(self.clients[name].last_day))

    def read_books(self):
        """Every balance, every step of dunning, and every document with its lines."""
        figures = {}
        for name, client in self.clients.items():
            figures[name, "balance"] = client.account.balance
            figures[name, "dunning"] = tuple(client.debts.history)
            dues = client.account.dues()
            for each in client.account.documents:
                amounts = (each.subtotal, each.tax, each.total, dues.get(each, 0))
                figures[each.key] = (each.kind, each.issued_on, each.due_on, *amounts)
                figures.update({(*each.key, heading): total for heading, total in each.lines.items()})
        return figures

    def read_tax_report(self, seller, first, last):
        figures = Counter()
        for client in self.clients.values():
            for each in client.account.documents:
                is_taxable = each.kind == "receipt" or not client.account.customer.is_prepaid
                if client.account.customer.seller == seller and first <= each.issued_on <= last and is_taxable:
                    figures[each.percent or 0, "base"] += each.subtotal
                    figures[each.percent or 0, "tax"] += each.tax
        return {key: amount for key, amount in figures.items() if amount}

    # What a story may ask

    def document(self, key):
        return self.clients[key[0]].account.documents[key[1]]

    def due(self, key):
        return self.clients[key[0]].account.dues()[self.document(key)]

    def paid_for(self, key, parts):
        """These parts of a document's charges, less their discounts."""
        return sum(parts.values()) - sum(self.clients[key[0]].deals.on_parts(self.document(key), parts).values())

    def tax_percent(self, account, day):
        rates = self.taxes[account.customer.seller]
        return rates[max(first for first in rates if first <= day)] if account.customer.is_taxed else None

    def _levels(self, name):
        client = self.clients[name]
        return [client] if client.account.customer.seller == "operator" else [client, self.clients[WHOLESALE]]

    def _is_ahead(self, client):
        return self.bills_ahead.get(client.account.customer.seller) and not client.account.customer.is_prepaid

    def _charge_due(self, client):
        for rental in (*client.items.values(), *client.numbers.values()):
            rental.charge_due(self.today, self._is_ahead(client))

    def _price(self, client, call):
        """The call's line, and its cost. A reseller's lines are by customer, and not by destination."""
        customer, rate = client.account.customer, best_match(client.rates, call)
        way = "internal" if call.is_internal else "incoming" if call.is_inbound else "outgoing"
        destination = f"Contract {rate.prefix}" if rate else ""
        if not rate and way == "outgoing":
            rate = cheapest(self.carriers, call).built(self.markup)
            if customer.seller != "operator":
                rate = rate.marked_up(self.clients[WHOLESALE].account.customer.markup).built(self.retail_markup)
            rate = rate.marked_up(customer.markup)
            destination = f"+{rate.prefix}"
        heading = Heading("calls", f"{way} {call.customer if customer.name == WHOLESALE else destination}")
        return heading, client.account.rounded(rate.cost(call.seconds)) if rate else 0

    def _bill_call(self, client, call):
        heading, cost = self._price(client, call)
        day = client.account.day_of(call.answered_at)
        left = minutes = ceil(Fraction(call.seconds, 60))
        for allowance in client.allowances if cost and not call.is_inbound else ():
            left -= allowance.take_minutes(call.number, day, left, self.today)
        paid_share = Fraction(left, minutes)
        paid = rounded(cost * paid_share, 6)
        charge = client.account.charge("calls", heading, paid, day, included=cost - paid, count=1, seconds=call.seconds)
        client.calls[call] = BilledCall(call, charge, paid_share)

    def _credit(self, key, parts, goodwill=None):
        client, document = self.clients[key[0]], self.document(key)
        shares = client.deals.on_parts(document, parts)
        client.deals.returned.update(shares)
        discount = sum(shares.values())
        subtotal = goodwill or rounded(sum(parts.values())) - rounded(discount)
        discounts = {client.deals.booked[deal].heading: share for deal, share in shares.items()}
        lines = credited_lines(document, parts, discounts, is_goodwill=bool(goodwill))
        client.account.credit(document, parts, discount, subtotal, self.today, lines)

    def _bill(self, client, last_day):
        client.deals.settle(last_day)
        client.account.bill(last_day, self.today, self.tax_percent(client.account, last_day))
