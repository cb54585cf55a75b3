"""Stores priced calls with COPY and books them: the one way past the save hook."""

import os
import socket
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain, islice
from operator import itemgetter
from typing import Any

from django.db import connection

from billing_portal.database.binary_copy import HEADER, TRAILER, row_starter
from cdrs.intake.pricing import COLUMNS, Call, PricedCall
from cdrs.intake.report import Report
from ledger.calls import CallCharge, draft_calls, is_plain
from ledger.models import Account

_COPY = f"COPY cdrs_cdr (id, {', '.join(COLUMNS)}) FROM STDIN (FORMAT BINARY)"
_ROWS_SENT_AT_ONCE = 900  # about what the socket holds
_SOCKET_BYTES = 212_992  # the most that Linux, as shipped, lets us ask for; it grants double
_NEW_IDS = """
    SELECT json_agg(nextval(sequence))
    FROM CAST(pg_get_serial_sequence('public.cdrs_cdr', 'id') AS regclass) AS sequence, generate_series(1, %s)
"""
_CALL_ID, _TALK_SECONDS, _COST = map(CallCharge._fields.index, ("call_id", "talk_seconds", "cost"))

_row_start = row_starter(1 + len(COLUMNS))


def write_calls(
    accounts: Mapping[int, Account], priced: Sequence[PricedCall], *, is_history: bool, meanwhile: Callable[[], None]
) -> list[int]:
    """For calls known to be new, in the transaction that holds their accounts. Returns their ids.

    `meanwhile` is called while PostgreSQL works through the first of them.
    """
    if not priced:
        return []
    journal = None
    with connection.cursor() as cursor:
        if len(priced) > _ROWS_SENT_AT_ONCE:
            _widen_socket()
        cursor.execute(_NEW_IDS, [len(priced)])
        ids: list[int] = cursor.fetchone()[0]
        unsent = zip(map(_row_start, ids), map(itemgetter(0), priced), strict=True)
        with connection.wrap_database_errors, cursor.copy(_COPY) as copy:
            # Each block gives PostgreSQL work for about as long as the step after it takes.
            copy.write(HEADER + _next_block(unsent))
            bookings = _bookings_of(priced, ids)
            meanwhile()
            copy.write(_next_block(unsent))
            if not is_history and all(map(is_plain, accounts.values())):
                journal = draft_calls(accounts, bookings)
            while block := _next_block(unsent):
                copy.write(block)
            copy.write(TRAILER)
    if not is_history:
        (journal or draft_calls(accounts, bookings)).write()
    return ids


def _widen_socket() -> None:
    """So that PostgreSQL does not run out of rows while we are busy. A TCP socket widens by itself."""
    with socket.socket(fileno=os.dup(connection.connection.fileno())) as channel:
        if channel.family == socket.AF_UNIX:
            channel.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SOCKET_BYTES)


def _bookings_of(priced: Sequence[PricedCall], ids: Sequence[int]) -> list[Any]:
    bookings = list(map(itemgetter(1), priced))
    for booking, call_id in zip(bookings, ids, strict=True):
        booking[_CALL_ID] = call_id
    return bookings


def _next_block(rows: Iterator[tuple[bytes, bytes]]) -> bytes:
    return b"".join(chain.from_iterable(islice(rows, _ROWS_SENT_AT_ONCE)))


def count_stored(report: Report, calls: Sequence[Call], priced: Sequence[PricedCall]) -> None:
    bookings = [booking for _, booking in priced]
    talk_seconds = list(map(itemgetter(_TALK_SECONDS), bookings))
    report.stored += len(calls)
    report.answered += len(calls) - talk_seconds.count(0)
    report.talk_seconds += sum(talk_seconds)
    costs = report.costs
    for (tenant, _), cost in zip(calls, map(itemgetter(_COST), bookings), strict=True):
        if cost:
            costs[tenant.currency] = costs.get(tenant.currency, 0) + cost
        elif cost is None:
            report.unrated += 1
