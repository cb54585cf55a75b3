"""How many calls were up at once, and when in the week calls are made."""

import time
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime
from hashlib import sha256

from django.db import connections
from django.utils import timezone

from billing_portal.database.replica import report_database
from billing_portal.languages import say
from billing_portal.ui.charts import Chart, HeatMap, Series
from billing_portal.ui.formats import short_weekdays
from cdrs.models import Cdr
from ledger.months import start_of_day
from reports.models import DailyPeak
from reports.models.rollups import Grain
from reports.rollups.upkeep import PAGE_PATIENCE_SECONDS
from reports.traffic.periods import ONE_DAY, Period
from reports.traffic.selection import Selection
from tenants.isolation.contexts import public_context

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")

# Starts and ends at one instant are netted, so a call that begins as another ends does not overlap it.
_PEAK = """
    WITH talk (started_at, seconds) AS ({calls}),
    steps AS (
        SELECT greatest(at, %s) AS at, sum(step) AS step
        FROM talk, LATERAL (VALUES (started_at, 1), (started_at + seconds * interval '1 second', -1)) AS ends (at, step)
        WHERE started_at + seconds * interval '1 second' > %s
        GROUP BY 1
    )
    SELECT sum(step) OVER (ORDER BY at) AS calls, at FROM steps ORDER BY calls DESC, at LIMIT 1"""


@dataclass(frozen=True)
class Peaks:
    days: list[DailyPeak]
    is_pending: bool  # some days are still to be measured

    @property
    def highest(self) -> DailyPeak | None:
        return max((peak for peak in self.days if peak.calls), key=lambda peak: peak.calls, default=None)


def daily_peaks(selection: Selection, *, for_page: bool = False) -> Peaks:
    """Reads a day's calls only if they changed since its peak was kept. For a page, it stops after a few seconds."""
    assert selection.period
    period = selection.period
    deadline = time.monotonic() + PAGE_PATIENCE_SECONDS
    talk = _talk_by_hour(selection.during(Period(period.first - ONE_DAY, period.last)))
    scope = _scope(selection)
    with public_context():
        stored = DailyPeak.objects.filter(scope=scope, day__range=(period.first, period.last))
        kept = {peak.day: peak for peak in stored}
    peaks: list[DailyPeak] = []
    for day in reversed(period.days()):
        # A call of the day before may still be up after midnight.
        both = [talk.get(one, []) for one in (day - ONE_DAY, day)]
        if not any(both):
            continue
        fingerprint = sha256(repr(both).encode()).hexdigest()
        if day not in kept or kept[day].fingerprint != fingerprint:
            if for_page and time.monotonic() > deadline:
                return Peaks(peaks, is_pending=True)
            calls, reached_at = _measure(selection, day)
            found = {"calls": calls, "reached_at": reached_at, "fingerprint": fingerprint}
            with public_context():
                kept[day], _ = DailyPeak.objects.update_or_create(found, scope=scope, day=day)
        peaks.append(kept[day])
    return Peaks(peaks, is_pending=False)


def _talk_by_hour(selection: Selection) -> dict[date, list[tuple[int, int, int]]]:
    """A day's totals would not show that a file was undone and imported again in another time zone."""
    hours = selection.summed(Grain.HOUR, "local_day", "local_hour", measures=("answered", "talk_seconds"))
    days = defaultdict(list)
    for row in hours.filter(sum_answered__gt=0).order_by("local_hour"):
        days[row["local_day"]].append((row["local_hour"], row["sum_answered"], int(row["sum_talk_seconds"])))
    return days


def _scope(selection: Selection) -> str:
    tenant, partner = selection.only_tenant, selection.viewer.partner
    everyone = f"seller {selection.viewer.seller_id}" if selection.viewer.seller else "all"
    whose = f"tenant {tenant.pk}" if tenant else f"partner {partner.pk}" if partner else everyone
    return f"{whose} in {timezone.get_current_timezone_name()}"


def _measure(selection: Selection, day: date) -> tuple[int, datetime | None]:
    zone = timezone.get_current_timezone()
    start, end = start_of_day(day, zone), start_of_day(day + ONE_DAY, zone)
    calls = selection.viewer.visible(Cdr.objects.answered())
    if selection.tenant:
        calls = calls.charged_to(selection.tenant.pk)
    calls = calls.filter(started_at__gte=start_of_day(day - ONE_DAY, zone), started_at__lt=end)
    sql, parameters = calls.order_by().values_list("started_at", "duration_seconds").query.sql_with_params()
    with connections[report_database()].cursor() as cursor:
        cursor.execute(_PEAK.format(calls=sql), [*parameters, start, start])
        peak = cursor.fetchone()
    return (int(peak[0]), peak[1]) if peak else (0, None)


def peak_chart(selection: Selection, peaks: Peaks) -> Chart:
    assert selection.period
    by_day = {peak.day: peak.calls for peak in peaks.days}
    steps = selection.period.steps()
    values = [max(by_day.get(day, 0) for day in step.days()) for _, step in steps]
    return Chart(
        say("Peak simultaneous calls"),
        [label for label, _ in steps],
        [Series(say("Peak"), values)],
        unit=say("Calls at once"),
        links=[selection.calls_url(during=step, answered="yes") for _, step in steps],
    )


def week_heat_map(selection: Selection) -> HeatMap:
    calls = [[0] * 24 for _ in WEEKDAYS]
    for row in selection.summed(Grain.HOUR, "local_day", "local_hour", measures=("calls",)):
        calls[row["local_day"].weekday()][row["local_hour"]] += row["sum_calls"]
    links = [[selection.calls_url(weekday=weekday, hour=hour) for hour in range(24)] for weekday in range(1, 8)]
    hours = [f"{hour:02}:00" for hour in range(24)]
    return HeatMap(say("Calls by weekday and hour"), short_weekdays(), hours, calls, unit=say("Calls"), links=links)
