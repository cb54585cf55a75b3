"""Stores priced calls with COPY and books them: the one way past the save hook."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import connection

from cdrs.intake.pricing import COLUMNS, Call, PricedCall
from cdrs.intake.report import Report
from ledger.calls import post_calls
from ledger.models import Account

_COPY = f"COPY cdrs_cdr ({', '.join(COLUMNS)}) FROM STDIN (FORMAT BINARY)"
_NEW_IDS = """
    SELECT json_agg(nextval(sequence))
    FROM CAST(pg_get_serial_sequence('public.cdrs_cdr', 'id') AS regclass) AS sequence, generate_series(1, %s)
"""


def write_calls(accounts: Mapping[int, Account], priced: Sequence[PricedCall], *, is_history: bool) -> list[int]:
    """For calls known to be new, in the transaction that holds their accounts. Returns their ids."""
    if not priced:
        return []
    with connection.cursor() as cursor:
        cursor.execute(_NEW_IDS, [len(priced)])
        ids: list[int] = cursor.fetchone()[0]
        with connection.wrap_database_errors, cursor.copy(_COPY) as copy:
            copy.set_types(list(COLUMNS.values()))
            for call_id, (row, booking) in zip(ids, priced, strict=True):
                row[1] = booking[1] = call_id
                copy.write_row(row)
    if not is_history:
        bookings: list[Any] = [booking for _, booking in priced]
        post_calls(accounts, bookings)
    return ids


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
