"""One customer's charges, documents and debts, by docs/reference/ledger.md, invoices.md and corrections.md."""

from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from zoneinfo import ZoneInfo

from tests.year.model.arithmetic import DAY, month_of, rounded
from tests.year.model.lines import Heading, Sum, billed_lines


@dataclass(frozen=True)
class Customer:
    name: str
    seller: str = "operator"
    zone: str = "Europe/London"
    is_prepaid: bool = False
    is_taxed: bool = True
    markup: int = 0
    rounding_places: int = 4
    rounding_mode: str = "half_up"
    payment_days: int = 14
    has_email: bool = False


@dataclass(eq=False)
class Charge:
    """Something that was sold, with all that later corrected it."""

    kind: str
    month: date  # whose discounts and minimum spend it counts for
    heading: Heading
    entries: list = field(default_factory=list)
    credited: Fraction = Fraction(0)
    left: dict = field(default_factory=dict)  # of each entry, after credit notes

    @property
    def amount(self):
        return sum(entry.amount for entry in self.entries)

    @property
    def net(self):
        return self.amount - self.credited


@dataclass(eq=False)
class Entry:
    charge: Charge
    amount: Fraction
    day: date  # which decides its invoice
    first: date  # the days that it pays for
    last: date
    heading: Heading
    included: Fraction = Fraction(0)  # what an allowance paid, beside the amount
    count: int = 0
    seconds: int = 0


@dataclass(eq=False)
class Document:
    key: tuple  # its customer, and its place among that customer's documents
    kind: str
    issued_on: date
    subtotal: Fraction
    percent: Fraction | None
    last_day: date | None = None
    due_on: date | None = None
    entries: list = field(default_factory=list)
    lines: dict = field(default_factory=dict)
    settled: Fraction = Fraction(0)  # by payments and credit notes that name it
    written_off: Fraction = Fraction(0)

    @property
    def tax(self):
        return rounded(self.subtotal * (self.percent or 0) / 100)

    @property
    def total(self):
        return self.subtotal + self.tax


class Account:
    def __init__(self, customer):
        self.customer = customer
        self.balance = Fraction(0)
        self.charges, self.unbilled, self.documents = [], [], []
        self.changed_months = set()

    def rounded(self, amount):
        return rounded(amount, self.customer.rounding_places, self.customer.rounding_mode)

    def day_of(self, moment):
        return moment.astimezone(ZoneInfo(self.customer.zone)).date()

    def charge(self, kind, heading, amount, first, last=None, **more):
        charge = Charge(kind, month_of(first), heading)
        self.charges.append(charge)
        self.book(charge, amount, first, last, **more)
        return charge

    def book(self, charge, amount, first, last=None, *, dated=None, heading=None, **usage):
        """No more goes back than is left of the charge. A call is booked even if it is free."""
        if charge.kind != "discount":
            amount = max(amount, -charge.net)
        if amount or usage:
            entry = Entry(charge, amount, dated or first, first, last or first, heading or charge.heading, **usage)
            charge.entries.append(entry)
            charge.left[entry] = amount
            self.unbilled.append(entry)
            self.balance -= amount
            self.changed_months.add(charge.month)

    def restate(self, entry, by, included):
        """Changes a call's own line, before it is invoiced. It keeps its destination."""
        entry.amount, entry.included = entry.amount + by, included
        entry.charge.left[entry] += by
        self.balance -= by
        self.changed_months.add(entry.charge.month)

    def add_document(self, kind, today, subtotal, percent, **more):
        key = (self.customer.name, len(self.documents))
        self.documents.append(Document(key, kind, today, subtotal, percent, **more))
        return self.documents[-1]

    def bill(self, last_day, today, percent):
        entries = [entry for entry in self.unbilled if entry.day <= last_day]
        if not entries or any(document.last_day == last_day for document in self.documents):
            return
        self.unbilled = [entry for entry in self.unbilled if entry.day > last_day]
        exact = sum(entry.amount for entry in entries)
        kind, percent = ("statement", None) if self.customer.is_prepaid else ("invoice", percent)
        document = self.add_document(kind, today, rounded(exact), percent, last_day=last_day, entries=entries)
        document.lines = billed_lines(document)
        if kind == "invoice":
            document.due_on = today + DAY * self.customer.payment_days
            self.balance += exact - document.total
            self._lower_write_offs(document)
        if not document.subtotal:
            self.documents.pop()

    def _lower_write_offs(self, carrier):
        """What goes back of a charge that was never paid is no credit: it takes the place of a write-off."""
        for invoice in self.documents[:-1]:
            billed = {entry.charge for entry in invoice.entries if entry.charge.kind != "discount"}
            back = rounded(-sum(entry.amount for entry in carrier.entries if entry.charge in billed))
            back += rounded(back * (carrier.percent or 0) / 100)
            beyond = back - max(0, invoice.total)
            self._take_off_write_off(invoice, back)
            for other in reversed(self.documents):
                beyond -= self._take_off_write_off(other, beyond)

    def _take_off_write_off(self, invoice, amount):
        taken = min(invoice.written_off, max(amount, 0))
        invoice.written_off -= taken
        self.balance -= taken
        return taken

    def top_up(self, credit, today, percent):
        self.balance += credit
        if percent:
            self.add_document("receipt", today, credit, percent, lines={Heading("top_up"): Sum(credit)})

    def pay(self, invoice, amount):
        """A negative amount is a payment that went back. Money for a debt that was given up takes its place."""
        self._take_off_write_off(invoice, amount)
        invoice.settled += amount
        self.balance += amount

    def write_off(self, invoice):
        amount = self.dues()[invoice]
        invoice.written_off += amount
        self.balance += amount

    def credit(self, document, parts, discount, subtotal, today, lines):
        """Takes each part off its charge, and the discount that lay on them back."""
        for charge, part in parts.items():
            charge.left = {entry: left - left * part / (charge.net or 1) for entry, left in charge.left.items()}
            charge.credited += part
        note = self.add_document("credit_note", today, -subtotal, document.percent, lines=lines)
        document.settled -= note.total
        self.balance += sum(parts.values()) - discount if self.customer.is_prepaid else -note.total

    def dues(self):
        """What an invoice has too much of pays the others, oldest first."""
        invoices = [document for document in self.documents if document.kind == "invoice"]
        lacking = {invoice: invoice.total - invoice.settled - invoice.written_off for invoice in invoices}
        spare = -sum(amount for amount in lacking.values() if amount < 0)
        dues = {}
        for invoice, amount in lacking.items():
            covered = min(spare, max(amount, 0))
            dues[invoice], spare = max(amount, 0) - covered, spare - covered
        return dues
