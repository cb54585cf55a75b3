"""Calendar arithmetic. A month is named by its first day."""

from calendar import monthrange
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from django.utils import timezone

DAY = timedelta(days=1)


def today_in(zone: tzinfo) -> date:
    return timezone.localdate(timezone=zone)


def month_of(moment: datetime, zone: tzinfo) -> date:
    local = moment.astimezone(zone)
    return date(local.year, local.month, 1)


def add_months(day: date, months: int) -> date:
    """The same day of a later month, or that month's last day if it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def last_day_of_month(day: date) -> date:
    return day.replace(day=monthrange(day.year, day.month)[1])


def start_of_day(day: date, zone: tzinfo) -> datetime:
    return datetime.combine(day, time.min, zone).astimezone(UTC)
