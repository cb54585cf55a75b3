"""Customers pay, take their money back, or never pay."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import partial

from tests.year.model.arithmetic import DAY, rounded
from tests.year.story.cast import DEBTOR


@dataclass(frozen=True)
class BankLine:
    id: int
    day: date
    payer: str
    amount: Fraction
    invoices: tuple


class MoneyScenes:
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
