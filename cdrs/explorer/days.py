"""A day as two instants, since an index on `started_at` cannot serve a comparison of dates."""

from datetime import UTC, date, datetime, tzinfo

from ledger.months import DAY, start_of_day


def start_of(day: date, zone: tzinfo = UTC) -> datetime:
    return start_of_day(day, zone)


def end_of(day: date, zone: tzinfo = UTC) -> datetime:
    """The first instant after the day."""
    return start_of(day + DAY, zone)
