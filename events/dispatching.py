"""Sends what is due, to all endpoints at once and to each one message at a time.

Each post waits in a thread of its own, with no database connection and no lock, so a receiver that hangs costs the
others nothing. An endpoint is claimed for a while, and one whose worker died is taken up again when that has passed.
"""

import time
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from datetime import timedelta

from django.db import transaction
from django.db.models import Exists, F, OuterRef, QuerySet
from django.utils import timezone

from events import attempts
from events.feed import publish
from events.models import WebhookDelivery, WebhookEndpoint

ENDPOINTS_IN_A_ROUND = 200
# A round starts every 5 seconds. With its last post's 10, five of them fit the lane.
ROUND_SECONDS = 12
CLAIMED_FOR = timedelta(minutes=1)


def send_due() -> None:
    publish()
    if not (endpoint_ids := _claim()):
        return
    ends_at = time.monotonic() + ROUND_SECONDS
    under_way: dict[Future[attempts.Outcome], WebhookDelivery] = {}

    def go_on(endpoint_id: int, may: bool = True) -> None:
        if may and (delivery := _next_for(endpoint_id)):
            under_way[threads.submit(attempts.send, delivery.endpoint, delivery.event)] = delivery
        else:
            WebhookEndpoint.objects.filter(pk=endpoint_id).update(busy_until=None)

    with ThreadPoolExecutor(len(endpoint_ids), "webhook") as threads:
        for endpoint_id in endpoint_ids:
            go_on(endpoint_id)
        while under_way:
            for answered in wait(under_way, return_when=FIRST_COMPLETED).done:
                delivery, outcome = under_way.pop(answered), answered.result()
                attempts.record(delivery, outcome)
                go_on(delivery.endpoint_id, may=not outcome.is_out_of_service and time.monotonic() < ends_at)


def _due() -> QuerySet[WebhookDelivery]:
    return WebhookDelivery.objects.filter(due_at__lte=timezone.now())


@transaction.atomic
def _claim() -> list[int]:
    now = timezone.now()
    waiting = WebhookEndpoint.objects.filter(Exists(_due().filter(endpoint=OuterRef("pk"))), is_enabled=True)
    free = waiting.exclude(busy_until__gt=now).select_for_update(no_key=True, skip_locked=True)
    healthy_first = free.order_by(F("failing_since").desc(nulls_first=True), "pk")
    ids = list(healthy_first.values_list("pk", flat=True)[:ENDPOINTS_IN_A_ROUND])
    WebhookEndpoint.objects.filter(pk__in=ids).update(busy_until=now + CLAIMED_FOR)
    return ids


def _next_for(endpoint_id: int) -> WebhookDelivery | None:
    """With its endpoint as it is now: the address or the secret may have changed since the last."""
    due = _due().filter(endpoint=endpoint_id, endpoint__is_enabled=True).select_related("endpoint", "event")
    return due.order_by("due_at", "pk").first()
