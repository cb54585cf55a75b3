"""Reads both sides of a bill, and compares them."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta, tzinfo
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from typing import Any

from django.db.models import Q, TextField
from django.db.models.functions import Cast, Coalesce

from billing_portal.errors import Refusal
from cdrs.models import Cdr
from cdrs.record import ANSWERED, OUTBOUND, CallRecord, RefusedRow, Row
from ledger.months import start_of_day
from rating.dialling.numbers import dialling_plan
from rating.engine import CallKind, SupplierBook
from rating.matching import Home
from rating.models import Supplier
from rating.pricing import price_call
from rating.terms import Terms
from reports.reconciliation.pairing import LARGEST_OFFSET_SECONDS, Clock, Leg, pair_calls
from reports.reconciliation.verdicts import Finding, judge

MAX_ROWS = 2_000_000
MAX_DAYS = 370
PRICE_PLACES = 8


@dataclass
class Bill:
    legs: list[Leg] = field(default_factory=list)
    refused: list[RefusedRow] = field(default_factory=list)
    uncharged: int = 0  # rows with no talk time and no price, and rows that are no call of their own


@dataclass
class Comparison:
    clock: Clock
    starts_at: datetime  # the days that the bill covers, by our clock
    ends_at: datetime
    findings: Iterator[Finding]


def read_bill(rows: Iterable[Row]) -> Bill:
    bill = Bill()
    for count, row in enumerate(rows, start=1):
        if count > MAX_ROWS:
            raise Refusal(f"The file has more than {MAX_ROWS:,} rows. Split it by date, and check each part.")
        if isinstance(row, RefusedRow):
            bill.refused.append(row)
        elif isinstance(row, CallRecord) and (row.duration_seconds or row.reported_cost):
            start, cost = int(row.started_at.timestamp()), _without_float_noise(row.reported_cost)
            bill.legs.append(
                Leg(row.line, row.destination_number, row.caller_number, start, row.duration_seconds, cost)
            )
        else:
            bill.uncharged += 1
    return bill


def compare(bill: Bill, supplier: Supplier, zone: tzinfo, country: str = "") -> Comparison:
    """`zone` is the file's. `country` says how its national numbers read, to price calls that only they have."""
    if not bill.legs:
        raise Refusal("The file holds no call with talk time or a price. Check that it is the itemised bill.")
    first, last = min(leg.start for leg in bill.legs), max(leg.start for leg in bill.legs)
    if last - first > MAX_DAYS * 86_400:
        raise Refusal(f"The file's calls span more than {MAX_DAYS} days. Check its dates, or split it by date.")
    starts_at, ends_at = _midnight_before(first, zone), _midnight_before(last, zone, days_later=1)
    margin = timedelta(seconds=LARGEST_OFFSET_SECONDS)
    ours, carried = _our_calls(supplier, starts_at - margin, ends_at + margin)

    pairing = pair_calls(bill.legs, ours)

    period = range(int(starts_at.timestamp()), int(ends_at.timestamp()))
    expected = [leg for leg in carried if pairing.clock.our_time(leg) in period]
    book, home = SupplierBook(), Home(zone, country, dialling_plan(country))

    def terms_of(leg: Leg) -> Terms | None:
        if leg.terms:
            return leg.terms
        number, at = home.plan.international(leg.number) or "", datetime.fromtimestamp(leg.start, UTC)
        return book.buy(supplier, number, leg.seconds, at, leg.caller, leg.direction, home, supplier.currency).terms

    offset = timedelta(seconds=pairing.clock.offset_seconds)
    findings = judge(bill.legs, expected, pairing, terms_of)
    return Comparison(pairing.clock, starts_at - offset, ends_at - offset, findings)


def _without_float_noise(price: Decimal | None) -> Decimal | None:
    """A spreadsheet may write 0.07 as 0.07000000000000001. A short price keeps its places: they show its rounding."""
    if price is None or int(price.as_tuple().exponent) >= -PRICE_PLACES:
        return price
    return price.quantize(Decimal(1).scaleb(-PRICE_PLACES), ROUND_HALF_UP)


def _midnight_before(moment: int, zone: tzinfo, days_later: int = 0) -> datetime:
    day = datetime.fromtimestamp(moment, zone).date() + timedelta(days=days_later)
    return start_of_day(day, zone)


def _our_calls(supplier: Supplier, starts_at: datetime, ends_at: datetime) -> tuple[list[Leg], list[Leg]]:
    """The calls that could be on the bill, and among them the answered ones that this supplier is known to have had."""

    @cache
    def read_terms(stored: str) -> Terms:
        return Terms.from_stored(json.loads(stored))

    rows: Iterable[Any] = (
        Cdr.objects.filter(started_at__gte=starts_at, started_at__lt=ends_at)
        .filter(Q(supplier=supplier) | Q(supplier=None, kind=CallKind.PSTN))
        .annotate(
            stored_terms=Cast("buy_terms", TextField()),
            talk_seconds=Coalesce("corrected_talk__seconds", "duration_seconds"),
        )
        .values_list(
            "id",
            "number",
            "destination_number",
            "caller_number",
            "started_at",
            "talk_seconds",
            "disposition",
            "direction",
            "ring_seconds",
            "supplier_id",
            "stored_terms",
        )
        .iterator(chunk_size=5000)
    )
    ours, carried = [], []
    for pk, number, dialled, caller, started_at, seconds, disposition, direction, ring, supplier_id, stored in rows:
        leg = Leg(pk, f"+{number}" if number else dialled, caller, int(started_at.timestamp()), 0, direction=direction)
        if disposition == ANSWERED and seconds:
            leg.seconds, leg.ring_seconds = seconds, ring or 0
            # An inbound call is free unless the supplier has a rate for it.
            if supplier_id and (stored or direction == OUTBOUND):
                carried.append(leg)
        if stored:
            leg.terms = read_terms(stored)
            leg.billed_seconds = price_call(leg.terms.tariff, leg.seconds).bill_seconds
        ours.append(leg)
    return ours, carried
