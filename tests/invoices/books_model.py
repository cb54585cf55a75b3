"""One tenant's books, as the manual describes them. It shares no code with the product, and counts in exact cents."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from math import floor

VAT, COMMISSION = Fraction(20, 100), Fraction(10, 100)


def whole(cents):
    """Half up, away from zero."""
    return floor(abs(cents) + Fraction(1, 2)) * (1 if cents >= 0 else -1)


@dataclass(eq=False)
class Charge:
    sort: str  # calls, rentals or other
    line: str
    price: int
    entry_id: int
    call_id: int | None = None
    favours: Fraction = Fraction(0)  # refunded or credited
    is_voided: bool = False
    billed: Fraction = Fraction(0)  # on documents so far, less their credit notes
    has_risen: bool = False  # since the last document

    @property
    def net(self):
        return 0 if self.is_voided else max(0, self.price - self.favours)


@dataclass(eq=False)
class Document:
    holds: dict  # by charge: what it billed, less its credit notes
    on_own_lines: list  # the charges that it was the first to bill
    exact: Fraction
    tax: int
    credited: int = 0
    exactly_credited: Fraction = Fraction(0)
    paid: int = 0
    written_off: int = 0
    billed: dict = field(default_factory=dict)  # by charge, with corrections of earlier ones

    @property
    def subtotal(self):
        return whole(self.exact)

    @property
    def tax_credited(self):
        return whole(self.credited * VAT) if self.tax else 0

    @property
    def total(self):
        return self.subtotal - self.credited + self.tax - self.tax_credited

    def open(self, charge):
        return max(0, min(self.holds[charge], charge.net))

    @property
    def gone_elsewhere(self):
        return sum(max(0, held - charge.net) for charge, held in self.holds.items())

    @property
    def left(self):
        return max(0, whole(self.subtotal - self.credited - self.gone_elsewhere))


@dataclass
class Books:
    is_prepaid: bool
    charges: list = field(default_factory=list)
    new_charges: list = field(default_factory=list)
    documents: list = field(default_factory=list)
    on_account: int = 0
    receipts_tax: int = 0
    usage_by_month: Counter = field(default_factory=Counter)

    def charge(self, *args, **more):
        self.new_charges.append(Charge(*args, **more))
        self.charges.append(self.new_charges[-1])

    def give_back(self, charge, cents):
        charge.favours += min(cents, charge.net)

    def reprice(self, charge, price):
        before, charge.price = charge.net, price
        charge.has_risen |= charge.net > before

    def top_up(self, cents):
        """A reversal is the same with a minus sign."""
        self.on_account += cents
        self.receipts_tax += whole(cents * VAT) if self.is_prepaid else 0

    def close_month(self, month):
        amounts = {charge: charge.net - charge.billed for charge in self.charges}
        exact = sum(amounts.values())
        holds = {each: amount for each, amount in amounts.items() if each in self.new_charges or each.has_risen}
        lines = list(self.new_charges)
        # What goes back of an earlier invoice's charges meets its write-off, as a credit note would.
        surplus = sum(self._carry_back(earlier, amounts) for earlier in self.documents)
        for earlier in reversed(self.documents):
            part = min(surplus, earlier.written_off)
            earlier.written_off, surplus = earlier.written_off - part, surplus - part
        self.documents.append(Document(holds, lines, exact, 0 if self.is_prepaid else whole(whole(exact) * VAT)))
        self.documents[-1].billed = amounts
        self.usage_by_month[month] += sum(amount for each, amount in amounts.items() if each.sort == "calls")
        self.new_charges = []
        for charge in self.charges:
            charge.billed, charge.has_risen = charge.net, False

    def _carry_back(self, document, amounts):
        """Gives what goes back beyond all that the invoice asked for."""

        def gross(exact):
            return whole(exact) + whole(whole(exact) * VAT)

        charges, followers = document.on_own_lines, self.documents[self.documents.index(document) + 1 :]
        back = left = -gross(sum(amounts[each] for each in charges))
        if back <= 0:
            return 0
        for later in reversed(followers):
            rise, due = gross(sum(later.billed[each] for each in charges if amounts[each])), self.dues()[later]
            if later.written_off and (part := min(left, rise, later.written_off + due)) > 0:
                self._recover(later, part - due)
                left -= part
        asked = document.total + gross(sum(later.billed[each] for later in followers for each in charges))
        unpaid = document.written_off + self.dues()[document]
        self._recover(document, left - self.dues()[document])
        return max(0, min(back - asked, left - unpaid))

    def credit(self, document, cents, charges, month, exact=None):
        """A note for `cents`, which takes `exact` off these charges in proportion to what is open of them."""
        exact = cents if exact is None else exact
        still_open = {charge: document.open(charge) for charge in charges}
        due, total = self.dues()[document], document.total
        for charge, weight in still_open.items():
            part = Fraction(exact) * weight / sum(still_open.values())
            charge.favours += part
            charge.billed -= part
            document.holds[charge] -= part
            self.usage_by_month[month] -= part if charge.sort == "calls" else 0
        document.credited += cents
        document.exactly_credited += exact
        self._recover(document, total - document.total - due)

    def pay(self, document, cents):
        self._recover(document, cents - self.dues()[document])
        document.paid += cents

    def _recover(self, document, cents):
        document.written_off -= max(0, min(cents, document.written_off))

    def dues(self):
        """Money on account, and what any invoice has too much, pays the oldest first."""
        unpaid = {each: each.total - each.paid - each.written_off for each in self.documents}
        spare, dues = self.on_account - sum(min(0, cents) for cents in unpaid.values()), {}
        for document, cents in unpaid.items():
            dues[document] = 0 if self.is_prepaid else max(0, cents - spare)
            spare = max(0, spare - max(0, cents))
        return dues

    @property
    def balance(self):
        if self.is_prepaid:
            return self.on_account - sum(charge.net for charge in self.charges)
        unpaid = sum(each.total - each.paid - each.written_off for each in self.documents)
        return self.on_account - unpaid - sum(charge.net - charge.billed for charge in self.charges)

    @property
    def tax(self):
        return self.receipts_tax + sum(each.tax - each.tax_credited for each in self.documents)

    def revenue(self, sort):
        return sum(charge.net for charge in self.charges if charge.sort == sort)

    def commission(self, month):
        return whole(whole(self.usage_by_month[month]) * COMMISSION)
