"""Finding calls in a time that does not grow with the table.

A first answer looks only at the latest calls and at what an index finds. The whole history is read by a second
request, which has a time limit.
"""

from contextlib import AbstractContextManager
from datetime import datetime

from django.db.models import Count, Min, QuerySet

from billing_portal.database.time_limit import TookTooLong as TookTooLong
from billing_portal.database.time_limit import each_query_within
from cdrs.explorer.matching import indexed_mentions, mentions
from cdrs.models import Cdr
from tenants.viewer import Viewer

LATEST_FIRST = ("-started_at", "-id")
RECENT_CALLS = 5000
MOST_FROM_INDEX = 500
TIME_LIMIT_MILLISECONDS = 20_000


def start_of_recent(calls: QuerySet[Cdr]) -> datetime | None:
    """When the latest few thousand of these calls begin. None if there are no more than those."""
    latest = calls.order_by("-started_at").values("started_at")[:RECENT_CALLS]
    found = latest.aggregate(count=Count("started_at"), start=Min("started_at"))
    return found["start"] if found["count"] == RECENT_CALLS else None


def found_quickly(calls: QuerySet[Cdr], recent_start: datetime, text: str | None, most: int) -> QuerySet[Cdr]:
    """Up to `most` recent ones of these calls, and the older ones that an index finds for the text searched for."""
    ids = list(calls.filter(started_at__gte=recent_start).order_by(*LATEST_FIRST).values_list("pk", flat=True)[:most])
    if text and len(ids) < most:
        ids += Cdr.objects.filter(indexed_mentions(text)).values_list("pk", flat=True)[:MOST_FROM_INDEX]
    return calls.filter(pk__in=ids)


def find_calls(viewer: Viewer, text: str, limit: int = 5) -> list[Cdr]:
    """A few calls for a search box: for a part of a number only recent ones, for a whole number or an id any."""
    visible = viewer.visible(Cdr.objects.all())
    calls = visible.filter(mentions(text))
    if recent_start := start_of_recent(visible):
        calls = found_quickly(calls, recent_start, text, limit)
    return list(calls.select_related("tenant").order_by(*LATEST_FIRST)[:limit])


def time_limit() -> AbstractContextManager[None]:
    message = "There are too many calls to look through. Choose a tenant or fewer days."
    return each_query_within(TIME_LIMIT_MILLISECONDS, message)
