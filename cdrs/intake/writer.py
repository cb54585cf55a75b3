"""Stores priced calls with COPY and books them: the one way past the save hook."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import chain, islice
from operator import itemgetter
from typing import Any

from django.db import connection

from billing_portal.database.binary_copy import HEADER, NULL, TRAILER, row_starter
from cdrs.intake.pricing import COLUMNS, Call, PricedCall, ResoldBooking
from cdrs.intake.report import Report
from cdrs.models import Cdr
from cdrs.record import ANSWERED
from cdrs.row import WHOLESALE_COLUMNS
from ledger.models import Account
from ledger.posting.calls import CallCharge, draft_calls, is_plain

_COPY = "COPY cdrs_cdr (id, {}) FROM STDIN (FORMAT BINARY)"
_NOT_RESOLD = NULL * len(WHOLESALE_COLUMNS)
_ROWS_SENT_AT_ONCE = 900
_NEW_IDS = """
    SELECT json_agg(nextval(sequence))
    FROM CAST(pg_get_serial_sequence('public.cdrs_cdr', 'id') AS regclass) AS sequence, generate_series(1, %s)
"""
_CALL_ID, _TALK_SECONDS, _COST = map(CallCharge._fields.index, ("call_id", "talk_seconds", "cost"))


def write_calls(
    accounts: Mapping[int, Account],
    priced: Sequence[PricedCall],
    *,
    is_history: bool,
    meanwhile: Callable[[], None],
    places: Sequence[int] = (),
) -> list[int]:
    """For calls known to be new, in the transaction that holds their accounts. Returns their ids.

    `meanwhile` is called while PostgreSQL works through the first of them. With `places`, they are booked in that
    order: which calls a plan's last minutes pay for must not depend on where a file was cut.
    """
    if not priced:
        return []
    entry_batch, rows = None, map(itemgetter(0), priced)
    has_resold = ResoldBooking in map(type, map(itemgetter(1), priced))
    columns = (*COLUMNS, *WHOLESALE_COLUMNS) if has_resold else COLUMNS
    if has_resold:
        rows = map(_with_wholesale_columns, priced)
    with connection.cursor() as cursor:
        cursor.execute(_NEW_IDS, [len(priced)])
        ids: list[int] = cursor.fetchone()[0]
        unsent = zip(map(row_starter(1 + len(columns)), ids), rows, strict=True)
        with connection.wrap_database_errors, cursor.copy(_COPY.format(", ".join(columns))) as copy:
            # Each block gives PostgreSQL work for about as long as the step after it takes.
            copy.write(HEADER + _next_block(unsent))
            bookings = _bookings_of(priced, ids)
            if places:
                bookings = [bookings[each] for each in sorted(range(len(places)), key=places.__getitem__)]
            if has_resold:
                bookings += [each.wholesale.beside(each) for each in bookings if type(each) is ResoldBooking]
            meanwhile()
            copy.write(_next_block(unsent))
            if not is_history and all(map(is_plain, accounts.values())):
                entry_batch = draft_calls(accounts, bookings)
            while block := _next_block(unsent):
                copy.write(block)
            copy.write(TRAILER)
    if not is_history:
        (entry_batch or draft_calls(accounts, bookings)).write()
    return ids


def _with_wholesale_columns(call: PricedCall) -> bytes:
    row, booking = call
    return row if type(booking) is ResoldBooking else row + _NOT_RESOLD


def _bookings_of(priced: Sequence[PricedCall], ids: Sequence[int]) -> list[Any]:
    bookings = list(map(itemgetter(1), priced))
    for booking, call_id in zip(bookings, ids, strict=True):
        booking[_CALL_ID] = call_id
    return bookings


def _next_block(rows: Iterator[tuple[bytes, bytes]]) -> bytes:
    return b"".join(chain.from_iterable(islice(rows, _ROWS_SENT_AT_ONCE)))


def count_stored(
    report: Report, calls: Sequence[Call], priced: Sequence[PricedCall], rows: Sequence[Call] | None = None
) -> None:
    """`rows` are the calls as they were read, where joining has made them differ."""
    if rows is None:
        talk_seconds = [booking[_TALK_SECONDS] for _, booking in priced]
    else:
        talk_seconds = [row.duration_seconds if row.disposition == ANSWERED else 0 for _, row in rows]
        report.legs += sum(record.leg_of is not None for _, record in calls)
    report.stored += len(talk_seconds)
    report.answered += len(talk_seconds) - talk_seconds.count(0)
    report.talk_seconds += sum(talk_seconds)
    costs = report.costs
    for (tenant, _), cost in zip(calls, costs_of(priced), strict=True):
        if cost:
            costs[tenant.currency] = costs.get(tenant.currency, 0) + cost
        elif cost is None:
            report.unrated += 1


def count_replaced(report: Report, calls: Sequence[Cdr], import_id: int | None) -> None:
    """So that a report's cost is what its import added to the books."""
    for call in calls:
        if call.net_cost:
            currency = call.tenant.currency
            report.costs[currency] = report.costs.get(currency, 0) - call.net_cost
        if call.call_import_id == import_id:
            report.unrated = max(0, report.unrated - (call.cost is None))
        report.legs = max(0, report.legs - (call.leg_of is not None))


def costs_of(priced: Sequence[PricedCall]) -> list[Decimal | None]:
    return [booking[_COST] for _, booking in priced]
