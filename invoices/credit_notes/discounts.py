"""A document's discounts, as a credit note meets them: with each charge, its share of them goes back too.

The note takes the whole of its amount off the charge, and books the discount's share apart. The customer so gets back
what it paid, and a later refund finds nothing that was never paid.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, cast

from django.db.models import QuerySet

from invoices.documents.coverage import Span
from invoices.documents.lines import LineKey, Section
from invoices.models import Invoice
from ledger.catalogue.discounts.arithmetic import Piece, Scope, TallySum, base_of, pieces_of, take_off
from ledger.catalogue.discounts.shortened import SHORTENING_KINDS, moves_among
from ledger.catalogue.discounts.tally import OWN_AMOUNT, sum_entries
from ledger.models import Entry, Kind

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
        return self._shares_on(self._on_days_kept(charges, after_notes=True)) if charges and self._rates else []

    def total_on(self, charges: Mapping[int, int], among: QuerySet[Entry] | None = None) -> Fraction:
        """For what has gone back after the document. Where only some entries are meant, `among` has them."""
        if not (charges and self._rates):
            return Fraction(0)
        later = [each for each in self._shortenings if each.corrects_id in charges and not self._span.covers(each)]
        if later and among is not None:
            later = list(among.filter(pk__in=[each.pk for each in later]))
        undated, dated = Counter(charges), {each.pk: each.credit for each in later}
        for each in later:
            undated[cast(int, each.corrects_id)] -= each.credit
        amounts = self._on_days_kept(undated)
        amounts.update(dated)
        return sum((share for *_, share in self._shares_on(amounts)), Fraction(0))

    def _shares_on(self, amounts: Mapping[int, int]) -> list[tuple[Given, str, Fraction]]:
        """Each amount lies on the days of the entry that it is keyed by."""
        asked = {"ids": list(amounts), "amounts": list(amounts.values())}
        pieces, shares = self._pieces(sum_entries(self.invoice.time_zone, _SHARES, asked)), []
        for given, rate in self._rates:
            by_part: dict[str, Fraction] = defaultdict(Fraction)
            for piece in _under(given, pieces):
                by_part[piece.of.part] += piece.left * rate
                piece.left *= 1 - rate
            shares += [(given, part, share) for part, share in by_part.items() if share > 0]
        return shares

    def _on_days_kept(self, charges: Mapping[int, int], *, after_notes: bool = False) -> Counter[int]:
        """By entry. Days that a rental has given back are not credited, nor is a discount on them."""
        amounts, since = Counter(charges), [each for each in self._shortenings if each.corrects_id in charges]
        shortened = {cast(int, each.corrects_id) for each in since}
        if after_notes:
            since += Entry.objects.filter(corrects__in=shortened, kind=Kind.CREDIT_NOTE)
        for charge in Entry.objects.filter(pk__in=shortened):
            left = _left_of(charge, [each for each in since if each.corrects_id == charge.pk])
            if (total := sum(left.values())) > 0:
                for pk in left.keys() - {charge.pk}:
                    amounts[pk] = round(left[pk] * charges[charge.pk] / total)
                    amounts[charge.pk] -= amounts[pk]
        return amounts

    @cached_property
    def _span(self) -> Span:
        return Span.of(self.invoice)

    @cached_property
    def _shortenings(self) -> list[Entry]:
        """On this document or since."""
        since = Entry.objects.filter(tenant_id=self.invoice.tenant_id, sequence__gte=self._span.first_sequence)
        return list(since.filter(kind__in=SHORTENING_KINDS, facts__has_key="first_day", corrects__isnull=False))

    @cached_property
    def _given(self) -> list[Given]:
        """In the order in which they were taken off."""
        keys = {line.description: line.key for line in self.invoice.lines if line.section == Section.DISCOUNTS}
        if not (keys and self.invoice.ends_at):
            return []
        amounts, latest = Counter[tuple[int, str]](), {}
        entries = self._span.entries().filter(kind=Kind.DISCOUNT, description__in=keys)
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
        zone, span = self.invoice.time_zone, self._span._asdict()
        sums = sum_entries(zone, _IN_SPAN, span) + sum_entries(zone, moves_among(_IN_SPAN), span)
        pieces, rates = self._pieces(sums), []
        for given in self._given:
            under = list(_under(given, pieces))
            if base := base_of(under):
                rates.append((given, min(Fraction(1), given.amount / base)))
                take_off(under, given.amount)
        return rates

    def _pieces(self, sums: list[TallySum]) -> list[Piece]:
        return pieces_of(sums, [each.scope for each in self._given])


def _left_of(charge: Entry, corrections: list[Entry]) -> dict[int, Fraction]:
    """By the entry whose days it lies on. Each note has taken its share of what was left when it was issued."""
    left = {charge.pk: Fraction(-charge.credit)}
    for each in sorted(corrections, key=lambda entry: entry.sequence or 0):
        if each.kind != Kind.CREDIT_NOTE:
            left[each.pk] = Fraction(-each.credit)
        elif total := sum(left.values()):
            left = {pk: amount * (total - each.credit) / total for pk, amount in left.items()}
    return left


def _under(given: Given, pieces: list[Piece]) -> Iterator[Piece]:
    scope, month = given.scope, date.fromisoformat(given.facts["month"])
    return (piece for piece in pieces if piece.of.month == month and piece.is_in(scope))
