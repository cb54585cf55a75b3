"""A day as two instants, since an index on `started_at` cannot serve a comparison of dates."""

from datetime import UTC, date, datetime, time, timedelta, tzinfo


def start_of(day: date, zone: tzinfo = UTC) -> datetime:
    return datetime.combine(day, time.min, zone)


def end_of(day: date, zone: tzinfo = UTC) -> datetime:
    """The first instant after the day."""
    return start_of(day + timedelta(days=1), zone)
