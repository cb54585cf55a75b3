"""How much of each line and each charge on a document is still open to a credit note.

A re-rating can put parts of one charge on several documents. Each may give back only the part that it billed, and only
as far as the charge's one net still reaches. Amounts are in millionths, and leave out what a plan's allowance paid.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.db.models import F
from django.db.models.functions import Coalesce

from billing_portal.money import from_micros, to_micros
from invoices.credit_notes.discounts import DocumentDiscounts
from invoices.documents.coverage import sum_by_line
from invoices.documents.lines import Line, LineKey, Section, is_billed_kind, line_key
from invoices.documents.rounding import rounded
from invoices.models import DocumentKind, Invoice
from ledger.models.kinds import CREDITABLE_KINDS

# An entry's credit without the part that was a plan's allowance, which is no money of the tenant's.
OWN_CREDIT = F("credit") - Coalesce("allowance_credit", 0)

# Beside each entry that charges, the sums of all its charge's entries: those on the document or its credit notes, and
# the others.
# OFFSET 0 keeps it to one look-up for each charge: as a join, stale statistics can set each against every entry.
_CHARGE = """
    LEFT JOIN LATERAL (
        SELECT *, least(open, CASE WHEN kind = 'rerating' THEN coalesce(allowance_credit, 0) - credit END)
            AS open_on_line
        FROM (
            SELECT coalesce(entry.corrects_id, entry.id) AS charge_id,
                greatest(0, -sum(own) FILTER (WHERE is_here) - greatest(0, sum(own) FILTER (WHERE NOT is_here)))
                    AS open,
                greatest(0, sum(own) FILTER (WHERE NOT is_here)) AS back,
                coalesce(sum(own) FILTER (WHERE is_here AND is_note), 0) AS credited,
                entry.kind <> 'rerating' OR entry.id = min(id) FILTER (WHERE is_here AND is_rise) AS is_first
            FROM (
                SELECT id, credit - coalesce(allowance_credit, 0) AS own, kind = 'credit_note' AS is_note,
                    kind = 'rerating' AND credit < 0 AS is_rise,
                    CASE WHEN kind = 'credit_note' THEN coalesce(source_id = ANY(%s::bigint[]), false)
                        ELSE sequence <= span.last_sequence AND started_at < span.ends_at
                            AND (sequence > span.previous_sequence OR started_at >= span.previous_ends_at) IS TRUE
                    END AS is_here
                FROM ledger_entry
                WHERE id = coalesce(entry.corrects_id, entry.id) OR corrects_id = coalesce(entry.corrects_id, entry.id)
                OFFSET 0
            ) AS related
            HAVING count(*) > 0
        ) AS sums
        WHERE NOT is_later AND NOT corrects_covered_call AND (kind = ANY(%s) OR kind = 'rerating' AND credit < 0)
        OFFSET 0
    ) AS charge ON true
"""
_SUMS = """
    sum(CASE WHEN kind IN ('call', 'usage') OR corrects_covered_call
        THEN covered_credit - credit ELSE -credit END)::bigint,
    coalesce(sum(open_on_line), 0)::bigint,
    array_agg(ARRAY[charge_id, back]::bigint[]) FILTER (WHERE is_first AND back > 0),
    coalesce(sum(credited) FILTER (WHERE is_first), 0)::bigint,
    array_agg(ARRAY[charge_id, call_id, usage_seconds, open, open_on_line]::bigint[] ORDER BY sequence)
        FILTER (WHERE charge_id IS NOT NULL AND (%s AND open > 0 OR call_id = ANY(%s::bigint[]))),
    count(*) FILTER (WHERE kind = 'call') - count(*) FILTER (WHERE corrects_covered_call AND kind = 'reversal')
"""
# A call that no plan paid for and nothing has corrected is open for all that it billed, so only a note must read it.
_ALL_BUT_PLAIN_CALLS = """(
    SELECT found.* FROM (
        SELECT unnest(ARRAY[id, corrects_id]) AS id FROM ledger_entry
        WHERE tenant_id = span.tenant_id AND sequence >= span.first_sequence AND kind <> 'call'
        UNION
        SELECT id FROM ledger_entry
        WHERE (SELECT has_had_plan FROM ledger_account WHERE tenant_id = span.tenant_id)
            AND tenant_id = span.tenant_id AND sequence BETWEEN span.first_sequence AND span.last_sequence
            AND (covered_credit > 0 OR allowance_credit < 0)
        UNION
        SELECT id FROM ledger_entry WHERE kind = 'call' AND call_id = ANY(%s::bigint[])
    ) AS wanted, LATERAL (SELECT * FROM ledger_entry WHERE id = wanted.id OFFSET 0) AS found
)"""


class OpenCharge(NamedTuple):
    id: int
    call_id: int | None
    seconds: int
    open: int
    open_on_line: int  # less only where several re-ratings of one call are lines of the same document


@dataclass
class LineSums:
    """The exact amounts behind a line, as far as its entries were read."""

    billed: int = 0
    open: int = 0
    credited: int = 0
    charges: list[OpenCharge] = field(default_factory=list)
    calls: int = 0


class OpenLine(NamedTuple):
    number: int  # from 1, in the order of printing
    line: Line
    open: int  # in whole minor units


class OpenCharges:
    """Read in one query. It lists `every_charge` that is open, or those of `call_ids`, or none."""

    def __init__(self, invoice: Invoice, *, every_charge: bool = False, call_ids: Collection[int] = ()) -> None:
        self.invoice = invoice
        self.notes = list(invoice.credit_notes.issued())
        self.sums: dict[LineKey, LineSums] = defaultdict(LineSums)
        self.discounts = DocumentDiscounts(invoice)
        self._back_by_charge: Counter[int] = Counter()
        # What the credit notes print against each line.
        self.printed_credits: Counter[LineKey] = Counter()
        for note in self.notes:
            self.printed_credits.subtract({line.key: line.amount for line in note.lines})
        if invoice.ends_at:
            self._read(every_charge, call_ids)

    def _read(self, every_charge: bool, call_ids: Collection[int]) -> None:
        entries, named = ("ledger_entry", []) if every_charge else (_ALL_BUT_PLAIN_CALLS, [list(call_ids)])
        note_ids, kinds = [note.pk for note in self.notes], list(map(str, CREDITABLE_KINDS))
        rows = sum_by_line(
            [self.invoice], _SUMS, _CHARGE, [every_charge, list(call_ids), *named, note_ids, kinds], entries
        )
        for _, month, kind, cost_type, label, *figures in rows:
            if is_billed_kind(kind):
                billed, still_open, back, credited, charges, calls = figures
                sums = self.sums[line_key(kind, cost_type, label, month)]
                sums.billed += billed
                sums.open += still_open
                sums.credited += credited
                sums.calls += calls
                sums.charges += map(OpenCharge._make, charges or ())
                self._back_by_charge.update(dict(back or ()))

    @cached_property
    def given_back_elsewhere(self) -> int:
        """As the document billed it, and so less its discounts."""
        return self._back_by_charge.total() - round(self.discounts.total_on(self._back_by_charge))

    @property
    def left(self) -> Decimal:
        """Of the document as a whole, before tax."""
        printed = to_micros(self.invoice.subtotal + sum(note.subtotal for note in self.notes))
        return from_micros(max(0, rounded(printed - self.given_back_elsewhere, self.invoice.currency)))

    @property
    def exactly_left(self) -> int:
        """The same before any rounding. Release 0.1.0's credit notes gave exactly what they print."""
        notes = sum(note.exact_subtotal if note.request_digest else to_micros(note.subtotal) for note in self.notes)
        return max(0, self.invoice.exact_subtotal + notes - self.given_back_elsewhere)

    @property
    def lines(self) -> list[OpenLine]:
        return [OpenLine(number, line, self._open_on(line)) for number, line in enumerate(self.invoice.lines, 1)]

    def _open_on(self, line: Line) -> int:
        if self.invoice.kind == DocumentKind.RECEIPT:
            return to_micros(self.left)
        sums = self.sums[line.key]
        gone = max(rounded(sums.billed - sums.open, self.invoice.currency), self.printed_credits[line.key], 0)
        has_unread_calls = line.section == Section.CALLS and sums.calls < (line.quantity or 0)
        return max(0, line.amount - gone) if sums.open or has_unread_calls else 0


def given_back_elsewhere(invoice: Invoice) -> int:
    """What the document billed, and has gone back by other means than its own credit notes."""
    return OpenCharges(invoice).given_back_elsewhere


def open_charges(invoice: Invoice) -> Iterator[dict[int, int]]:
    """Line by line: each charge's id, and the most that a credit note may take off it."""
    for sums in OpenCharges(invoice, every_charge=True).sums.values():
        yield {charge.id: charge.open_on_line for charge in sums.charges}
