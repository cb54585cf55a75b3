"""Stores priced calls with COPY and books them: the one way past the save hook."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import connection

from billing_portal.database.binary_copy import HEADER, TRAILER, int8, row_start
from cdrs.intake.pricing import COLUMNS, Call, PricedCall
from cdrs.intake.report import Report
from ledger.calls import draft_calls, is_plain
from ledger.models import Account

_COPY = f"COPY cdrs_cdr (id, {', '.join(COLUMNS)}) FROM STDIN (FORMAT BINARY)"
_ROW_START = row_start(1 + len(COLUMNS))
_ROWS_SENT_AT_ONCE = 600  # about what a socket holds
_NEW_IDS = """
    SELECT json_agg(nextval(sequence))
    FROM CAST(pg_get_serial_sequence('public.cdrs_cdr', 'id') AS regclass) AS sequence, generate_series(1, %s)
"""


def write_calls(accounts: Mapping[int, Account], priced: Sequence[PricedCall], *, is_history: bool) -> list[int]:
    """For calls known to be new, in the transaction that holds their accounts. Returns their ids."""
    if not priced:
        return []
    bookings: list[Any] = [booking for _, booking in priced]
    journal = None
    with connection.cursor() as cursor:
        cursor.execute(_NEW_IDS, [len(priced)])
        ids: list[int] = cursor.fetchone()[0]
        for call_id, booking in zip(ids, bookings, strict=True):
            booking[1] = call_id
        with connection.wrap_database_errors, cursor.copy(_COPY) as copy:
            copy.write(HEADER)
            for start in range(0, len(priced), _ROWS_SENT_AT_ONCE):
                copy.write(_rows(priced[start : start + _ROWS_SENT_AT_ONCE]))
                if start == 0 and not is_history and all(map(is_plain, accounts.values())):
                    # PostgreSQL now has work for about as long as this takes.
                    journal = draft_calls(accounts, bookings)
            copy.write(TRAILER)
    if not is_history:
        (journal or draft_calls(accounts, bookings)).write()
    return ids


def _rows(priced: Sequence[PricedCall]) -> bytes:
    return b"".join([_ROW_START + int8(booking[1]) + row for row, booking in priced])


def count_stored(report: Report, calls: Sequence[Call], priced: Sequence[PricedCall]) -> None:
    costs = report.costs
    report.stored += len(calls)
    for (tenant, _), (_, booking) in zip(calls, priced, strict=True):
        talk_seconds, cost = booking[7], booking[8]
        if talk_seconds:
            report.answered += 1
            report.talk_seconds += talk_seconds
        if cost is None:
            report.unrated += 1
        elif cost:
            costs[tenant.currency] = costs.get(tenant.currency, 0) + cost
