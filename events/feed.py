"""The order of events.

An id is taken when a row is written, so a transaction that commits late has one that a reader has already passed. A
position is given only to an event that has committed, by one transaction at a time. So none ever appears behind a
cursor, and nobody waits for a transaction that is still open. Positions follow the clock, in microseconds: after a
restore or a failover has lost the latest events, new ones still come after every cursor that was given out.
"""

from datetime import datetime, timedelta
from typing import NamedTuple

from django.db import connection, transaction
from django.db.models import Max, Q, QuerySet
from django.utils import timezone

from billing_portal.errors import Refusal
from events.models import Event, Feed, WebhookDelivery, WebhookEndpoint
from tenants.isolation.contexts import public_context

KEPT_DAYS = 90
BATCH_EVENTS = 2000
CLOCKS_MAY_DIFFER_BY = timedelta(days=1)
NO_CURSOR = "This is not a cursor of this list. Send meta.cursor from an earlier reply."
_PLACE = """
    UPDATE events_event AS event SET position = %s + waiting.place
    FROM (
        SELECT id, row_number() OVER (ORDER BY id) AS place FROM events_event WHERE position IS NULL
        ORDER BY id LIMIT %s
    ) AS waiting
    WHERE event.id = waiting.id
    RETURNING event.customer_id
"""


class Page(NamedTuple):
    events: list[Event]
    cursor: int  # from which to go on, now or later
    has_more: bool


def position_at(moment: datetime) -> int:
    return int(moment.timestamp() * 1_000_000)


def page_after(events: QuerySet[Event], cursor: int, size: int) -> Page:
    is_behind = publish_batch()
    with public_context():
        feed = Feed.objects.first() or Feed()
    if cursor > max(feed.last_position, position_at(timezone.now() + CLOCKS_MAY_DIFFER_BY)):
        raise Refusal(NO_CURSOR, field="cursor")
    if 0 < cursor < feed.forgotten_position:
        raise Refusal(
            f"Events after this cursor were over {KEPT_DAYS} days old, and are gone. Start again without a cursor.",
            field="cursor",
        )
    found = list(events.filter(position__gt=cursor, position__lte=feed.last_position).order_by("position")[: size + 1])
    if len(found) > size:
        return Page(found[:size], found[size - 1].position or 0, has_more=True)
    return Page(found, max(cursor, feed.last_position), has_more=is_behind)


def publish() -> None:
    while publish_batch():
        pass


@public_context()
def publish_batch() -> bool:
    """Gives committed events their positions and their deliveries. True if more may be waiting."""
    if not Event.objects.filter(position=None).exists():
        return False
    with transaction.atomic(), connection.cursor() as cursor:
        feed = _locked_feed()
        start = max(feed.last_position, position_at(timezone.now()))
        cursor.execute(_PLACE, [start, BATCH_EVENTS])
        if customer_ids := [row[0] for row in cursor.fetchall()]:
            feed.last_position = start + len(customer_ids)
            feed.save()
            _address(Event.objects.filter(position__gt=start), set(filter(None, customer_ids)))
    return len(customer_ids) == BATCH_EVENTS


def forget_old_events() -> None:
    """With their deliveries."""
    before = timezone.now() - timedelta(days=KEPT_DAYS)
    old = Event.objects.filter(position__lt=position_at(before)).order_by("position")
    while last := old[:BATCH_EVENTS].aggregate(last=Max("position"))["last"]:
        with transaction.atomic():
            feed = _locked_feed()
            old.filter(position__lte=last).only("pk").delete()
            feed.forgotten_position = max(feed.forgotten_position, last)
            feed.save()
    WebhookDelivery.objects.filter(event=None, created_at__lt=before).delete()


def _locked_feed() -> Feed:
    return Feed.objects.select_for_update().get_or_create(pk=1)[0]


def _address(events: QuerySet[Event], customer_ids: set[int]) -> None:
    listening = WebhookEndpoint.objects.filter(Q(tenant=None) | Q(tenant__in=customer_ids), is_enabled=True)
    # Locked, so that none is deleted under its new deliveries.
    for endpoint in listening.select_for_update(no_key=True).order_by("pk"):
        wanted = events.filter(endpoint.wants).order_by("position").values_list("pk", flat=True)
        WebhookDelivery.objects.bulk_create(
            WebhookDelivery(endpoint=endpoint, tenant_id=endpoint.tenant_id, event_id=pk) for pk in wanted
        )
