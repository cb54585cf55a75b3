"""When a sell deck's increases may start."""

from datetime import UTC, datetime, time, timedelta, tzinfo
from zoneinfo import ZoneInfo

from django.utils import timezone

from rating.models import RateImport


def notice_zone(run: RateImport) -> tzinfo:
    return ZoneInfo(run.notice_zone) if run.notice_zone else timezone.get_default_timezone()


def increases_from(run: RateImport, now: datetime) -> datetime | None:
    """The first midnight that leaves the whole notice period. None if increases need not wait."""
    if not run.notice_days and not run.notice_zone:
        return None
    zone, earliest = notice_zone(run), now + timedelta(days=run.notice_days)
    if run.notice_zone and run.effective_from and run.effective_from != midnight_before(run.effective_from, zone):
        earliest = max(earliest, run.effective_from)
    midnight = midnight_before(earliest, zone)
    if midnight == earliest:
        return midnight
    return datetime.combine(earliest.astimezone(zone).date() + timedelta(days=1), time(), zone).astimezone(UTC)


def midnight_before(moment: datetime, zone: tzinfo) -> datetime:
    """The moment itself, if it is a midnight."""
    return datetime.combine(moment.astimezone(zone).date(), time(), zone).astimezone(UTC)
