"""A document's discounts, as a credit note meets them: with each charge, its share of them goes back too.

The note takes the whole of its amount off the charge, and books the discount's share apart. The customer so gets back
what it paid, and a later refund finds nothing that was never paid.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from invoices.documents.coverage import Span
from invoices.documents.lines import LineKey, Section
from invoices.models import Invoice
from ledger.catalogue.discounts.arithmetic import Piece, Scope, TallySum, base_of, pieces_of, take_off
from ledger.catalogue.discounts.tally import OWN_AMOUNT, sum_entries
from ledger.models import Kind

_IN_SPAN = f"""
    SELECT *, {OWN_AMOUNT} FROM ledger_entry
    WHERE tenant_id = %(tenant_id)s AND sequence BETWEEN %(first_sequence)s AND %(last_sequence)s
        AND started_at < %(ends_at)s AND kind <> '{Kind.CREDIT_NOTE}'
        AND (sequence > %(previous_sequence)s OR started_at >= %(previous_ends_at)s::timestamptz)
"""
_SHARES = """
    SELECT found.*, amount FROM unnest(%(ids)s::bigint[], %(amounts)s::bigint[]) AS share (charge_id, amount),
        LATERAL (SELECT * FROM ledger_entry WHERE id = charge_id OFFSET 0) AS found
"""


class Given(NamedTuple):
    """One discount's month, as far as the document has it."""

    key: LineKey
    facts: dict[str, Any]
    amount: int

    @property
    def scope(self) -> Scope:
        first, last = (
            date.fromisoformat(day or "9999-12-31") for day in (self.facts["starts_on"], self.facts["ends_on"])
        )
        return Scope(self.facts["applies_to"], self.facts.get("for_product_id"), first, last)


class Returned(NamedTuple):
    """In millionths."""

    given: Given
    part: str
    amount: int


class DocumentDiscounts:
    """It reads nothing for a document without a discount."""

    def __init__(self, invoice: Invoice) -> None:
        self.invoice = invoice

    def shares_of(self, charges: Mapping[int, int]) -> list[tuple[Given, str, Fraction]]:
        """How much of each discount lies on these amounts of these charges, by the part that it is booked in."""
        if not (charges and self._rates):
            return []
        amounts = self._on_days_kept(charges)
        asked = {"ids": list(amounts), "amounts": list(amounts.values())}
        pieces, shares = self._pieces(sum_entries(self.invoice.time_zone, _SHARES, asked)), []
        for given, rate in self._rates:
            by_part: dict[str, Fraction] = defaultdict(Fraction)
            for piece in _under(given, pieces):
                by_part[piece.of.part] += piece.left * rate
                piece.left *= 1 - rate
            shares += [(given, part, share) for part, share in by_part.items() if share > 0]
        return shares

    def total_on(self, charges: Mapping[int, int]) -> Fraction:
        return sum((share for *_, share in self.shares_of(charges)), Fraction(0))

    def _on_days_kept(self, charges: Mapping[int, int]) -> dict[int, int]:
        """By entry. Days of a rental that the document gives back are not credited, nor is a discount on them."""
        amounts = dict(charges)
        for charge_id in amounts.keys() & self._days_given_back.keys():
            charged, given_back = self._days_given_back[charge_id]
            if (kept := charged - sum(given_back.values())) > 0:
                for entry_id, amount in given_back.items():
                    amounts[entry_id] = -(amount * charges[charge_id] // kept)
                    amounts[charge_id] -= amounts[entry_id]
        return amounts

    @cached_property
    def _days_given_back(self) -> dict[int, tuple[int, dict[int, int]]]:
        """For each rental that the document both charges and shortens: the charge, and what each entry takes off."""
        entries, given_back = Span.of(self.invoice).entries(), defaultdict[int, dict[int, int]](dict)
        shortening = entries.filter(kind__in=(Kind.PRORATION, Kind.REFUND), facts__has_key="first_day")
        for pk, charge_id, credit in shortening.values_list("pk", "corrects_id", "credit"):
            given_back[charge_id][pk] = credit
        charges = entries.filter(pk__in=given_back).values_list("pk", "credit")
        return {pk: (-credit, given_back[pk]) for pk, credit in charges}

    @cached_property
    def _given(self) -> list[Given]:
        """In the order in which they were taken off."""
        keys = {line.description: line.key for line in self.invoice.lines if line.section == Section.DISCOUNTS}
        if not (keys and self.invoice.ends_at):
            return []
        amounts, latest = Counter[tuple[int, str]](), {}
        entries = Span.of(self.invoice).entries().filter(kind=Kind.DISCOUNT, description__in=keys)
        for description, facts, credit in entries.order_by("sequence").values_list("description", "facts", "credit"):
            assert facts is not None
            which = (facts["agreement_id"], facts["month"])
            amounts[which] += credit
            latest[which] = Given(keys[description], facts, amounts[which])
        return sorted((each for each in latest.values() if each.amount > 0), key=lambda each: each.facts["rank"])

    @cached_property
    def _rates(self) -> list[tuple[Given, Fraction]]:
        """What part each discount was of the document's own charges, as the earlier discounts had left them."""
        if not self._given:
            return []
        pieces, rates = self._pieces(sum_entries(self.invoice.time_zone, _IN_SPAN, Span.of(self.invoice)._asdict())), []
        for given in self._given:
            under = list(_under(given, pieces))
            if base := base_of(under):
                rates.append((given, min(Fraction(1), given.amount / base)))
                take_off(under, given.amount)
        return rates

    def _pieces(self, sums: list[TallySum]) -> list[Piece]:
        return pieces_of(sums, [each.scope for each in self._given])


def _under(given: Given, pieces: list[Piece]) -> Iterator[Piece]:
    scope, month = given.scope, date.fromisoformat(given.facts["month"])
    return (piece for piece in pieces if piece.of.month == month and piece.is_in(scope))
