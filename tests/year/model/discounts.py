"""Discounts, volume tiers and minimum spend, by docs/reference/discounts.md."""

from collections import Counter
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from itertools import pairwise

from tests.year.model.account import Charge
from tests.year.model.arithmetic import DAY, days, month_of, rounded, share_of_month
from tests.year.model.lines import Heading

KINDS = ("calls", "usage", "rentals", "one_off")
ORDER = ("tiers", "percent", "amount", "minimum")


@dataclass(frozen=True)
class Deal:
    kind: str  # one of ORDER
    figure: object
    applies_to: str
    first: date
    last: date = date.max


@dataclass
class Piece:
    """Days of an entry that lie wholly inside or wholly outside each deal."""

    charge: Charge
    day: date
    left: Fraction  # after the discounts so far
    paid: Fraction  # the same, less credit notes


class Deals:
    def __init__(self, account):
        self.account, self.deals = account, []
        self.booked, self.returned, self.settled_to = {}, Counter(), date.min  # by a deal's place, and the month

    def agree(self, deal):
        self.deals.append(deal)
        self.account.changed_months |= {charge.month for charge in self.account.charges}

    def end(self, last):
        self.deals = [replace(deal, last=min(deal.last, last)) for deal in self.deals]
        self.account.changed_months |= {charge.month for charge in self.account.charges}

    def settle(self, until):
        """Books what each month lacks, on the entries up to that day. They may include the next month's rentals."""
        if until < self.settled_to:
            return
        self.settled_to, months = until, self.account.changed_months
        waiting = {entry.charge.month for entry in self.account.unbilled if entry.day > until}
        for month in sorted(each for each in {*months, month_of(until)} if each <= until + DAY and self.deals):
            self._settle_month(month, until)
        self.account.changed_months = waiting | {until + DAY}

    def on_parts(self, document, parts):
        """How much of each of the document's discounts lies on these parts of its charges."""
        whole, shares = self._pieces(document.entries), {}
        named = self._pieces(
            replace(entry, amount=left * part / charge.net)
            for charge, part in parts.items()
            for entry, left in charge.left.items()
            if part
        )
        for (place, month), discount in sorted(self.booked.items(), key=lambda each: self._rank(each[0][0])):
            given = -sum(entry.amount for entry in document.entries if entry.charge is discount)
            inside = [piece for piece in _inside(self.deals[place], whole) if piece.charge.month == month]
            if discount.kind == "discount" and given > 0 and (spend := sum(piece.left for piece in inside)) > 0:
                under = [piece for piece in _inside(self.deals[place], named) if piece.charge.month == month]
                rate = min(1, given / spend)
                shares[place, month] = max(0, sum(piece.left for piece in under) * rate)
                for piece in inside + under:
                    piece.left *= 1 - rate
        return shares

    def _settle_month(self, month, until):
        charges = [each for each in self.account.charges if each.month == month]
        pieces = self._pieces([entry for charge in charges for entry in charge.entries if entry.day <= until])
        for place in sorted(range(len(self.deals)), key=self._rank):
            deal, returned = self.deals[place], self.returned[place, month]
            inside = _inside(deal, pieces)
            spend, paid = max(0, sum(piece.left for piece in inside)), max(0, sum(piece.paid for piece in inside))
            if deal.kind != "minimum":
                discount = max(returned, min(rounded(_worth(deal, month, spend)), spend, paid + returned))
                for piece in inside:
                    piece.left *= max(0, 1 - discount / spend) if spend else 1
                    piece.paid *= max(0, 1 - (discount - returned) / paid) if paid else 1
                self._bring_to("discount", place, month, -discount, until)
            elif month <= until:
                least = deal.figure * share_of_month(month, deal.first, deal.last)
                self._bring_to("shortfall", place, month, max(0, rounded(least) - rounded(spend)), until)

    def _bring_to(self, kind, place, month, amount, until):
        if (place, month) not in self.booked:
            section, name = ("discounts", self.deals[place].kind) if kind == "discount" else ("commitments", "")
            self.booked[place, month] = self.account.charge(kind, Heading(section, name, month), 0, month)
        charge = self.booked[place, month]
        if rounded(amount - charge.amount):
            self.account.book(charge, rounded(amount, 6, "down") - charge.amount, month, dated=until)

    def _rank(self, place):
        return ORDER.index(self.deals[place].kind), place

    def _pieces(self, entries):
        edges = {deal.first for deal in self.deals} | {deal.last + DAY for deal in self.deals if deal.last < date.max}
        pieces = []
        for entry in (each for each in entries if each.charge.kind in KINDS):
            charge = entry.charge
            cuts = sorted({entry.first, entry.last + DAY} | {day for day in edges if entry.first < day <= entry.last})
            for first, following in pairwise(cuts):
                share = Fraction((following - first).days, days(entry.first, entry.last))
                paid = entry.amount * charge.net / charge.amount if charge.amount else entry.amount
                pieces.append(Piece(charge, first, entry.amount * share, paid * share))
        return pieces


def _inside(deal, pieces):
    return [
        piece
        for piece in pieces
        if deal.first <= piece.day <= deal.last and deal.applies_to in ("everything", piece.charge.kind)
    ]


def _worth(deal, month, spend):
    if deal.kind == "amount":
        return deal.figure * share_of_month(month, deal.first, deal.last)
    if deal.kind == "percent":
        return spend * deal.figure / 100
    return spend * max((percent for least, percent in deal.figure if rounded(spend) >= least), default=0) / 100
