"""Whether a file's dates have the day or the month first, where the file itself shows it."""

import re
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta
from itertools import islice

from billing_portal.tables import DAY_FIRST, MONTH_FIRST, date_order, needs_date_order
from cdrs.readers.lines import Line
from cdrs.readers.parts import Part
from cdrs.readers.timestamps import parse_timestamp, time_in_uniqueid
from cdrs.readers.values import Unreadable

_YEAR_LAST_DATE = re.compile(r" ?\d\d?([-/.]) ?\d\d?\1 ?(\d{4}|\d\d)([ T,]{1,3}\d\d?:.*)? ?")
# More than any zone is from UTC, and far less than the four weeks that lie between a date's two readings.
_NEAR = timedelta(days=2)
_UNIQUEIDS_ASKED = 30


def date_order_shown_by(part: Part) -> str | None:
    """One day above 12 settles it, and so does Asterisk's uniqueid, which holds the call's time."""
    first_dates = list(_dates_in(part.head))
    if not first_dates:
        return None
    return date_order(first_dates) or date_order(_dates_in(part.rows())) or _order_of_uniqueids(part)


def _dates_in(rows: Iterable[Line]) -> Iterator[str]:
    """Only whole dates count: 01.23.45.67.89 is a phone number."""
    return (cell for _, cells, _ in rows for cell in cells if _YEAR_LAST_DATE.fullmatch(cell))


def _order_of_uniqueids(part: Part) -> str | None:
    if not any(time_in_uniqueid(cell) for _, cells, _ in part.head for cell in cells):
        return None
    orders = set(islice((order for row in part.rows() for order in _orders_fitting(row)), _UNIQUEIDS_ASKED))
    return orders.pop() if len(orders) == 1 else None


def _orders_fitting(row: Line) -> Iterator[str]:
    date = next(filter(needs_date_order, _dates_in([row])), None)
    if date and (created := next(filter(None, map(time_in_uniqueid, row[1])), None)):
        yield from (order for order in (DAY_FIRST, MONTH_FIRST) if _is_near(date, order, created))


def _is_near(date: str, order: str, created: datetime) -> bool:
    try:
        return abs(parse_timestamp(date, "time", lambda _: order).replace(tzinfo=UTC) - created) < _NEAR
    except Unreadable:
        return False
