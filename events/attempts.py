"""One attempt at a delivery: what is sent, and what follows from the answer."""

import json
from datetime import timedelta
from http import HTTPStatus
from typing import Any, NamedTuple
from uuid import uuid4

from django.utils import timezone

from billing_portal.api.fields import moment_text
from billing_portal.stored_secrets import UnreadableSecret
from events import sending
from events.models import DeliveryStatus, Event, WebhookDelivery, WebhookEndpoint
from events.types import TEST

# After each failure in turn: eleven attempts in four days.
WAITS = tuple(timedelta(minutes=minutes) for minutes in (0.5, 2, 10, 30, 120, 360, 900, 1440, 1440, 1440))
SWITCHED_OFF_AFTER = timedelta(days=5)
_ASKING_FOR_A_PAUSE = (410, 429, 502, 503, 504)


class Outcome(NamedTuple):
    status: int | None
    problem: str = ""

    @property
    def is_out_of_service(self) -> bool:
        """As against refusing this one message."""
        return self.status is None or self.status in _ASKING_FOR_A_PAUSE


def message_for(endpoint: WebhookEndpoint, event: Event | None) -> dict[str, Any]:
    event = event or Event(type=TEST, uuid=uuid4(), data={"endpoint_id": endpoint.pk})
    at, data = moment_text(event.created_at), event.data_for(is_staff=endpoint.tenant_id is None)
    # The API says `created_at`, and Standard Webhooks `timestamp`.
    return {"id": str(event.uuid), "type": event.type, "created_at": at, "timestamp": at, "data": data}


def send(endpoint: WebhookEndpoint, event: Event | None) -> Outcome:
    """Uses no database."""
    message = message_for(endpoint, event)
    secrets = [endpoint.secret, endpoint.former_secret] if endpoint.has_former_secret else [endpoint.secret]
    try:
        status = sending.post(
            endpoint.url,
            message["id"],
            json.dumps(message).encode(),
            signed_with=[secret.reveal() for secret in secrets],
            public_only=not endpoint.may_be_private,
            timeout=sending.TIMEOUT_SECONDS,
        )
    except UnreadableSecret:
        return Outcome(None, "Its signing secret can no longer be read. Rotate the secret.")
    except sending.Rejected as rejection:
        return Outcome(rejection.status, str(rejection))
    except OSError as error:
        return Outcome(None, (error.strerror or str(error) or type(error).__name__)[:500])
    return Outcome(status)


def result_of(delivery: WebhookDelivery, outcome: Outcome) -> dict[str, Any]:
    """The delivery's fields after this attempt. A test is tried only once."""
    now = timezone.now()
    tried = {"tried_at": now, "response_status": outcome.status, "problem": outcome.problem}
    tried["attempts"] = delivery.attempts + 1
    if outcome.problem and delivery.event_id and delivery.attempts < len(WAITS):
        return tried | {"status": DeliveryStatus.WAITING, "due_at": now + WAITS[delivery.attempts]}
    return tried | {"status": DeliveryStatus.FAILED if outcome.problem else DeliveryStatus.DELIVERED, "due_at": None}


def record(delivery: WebhookDelivery, outcome: Outcome) -> None:
    # Unless it was replayed meanwhile, or its endpoint deleted.
    WebhookDelivery.objects.filter(pk=delivery.pk, due_at=delivery.due_at).update(**result_of(delivery, outcome))
    endpoint, now = delivery.endpoint, timezone.now()
    stored = WebhookEndpoint.objects.filter(pk=endpoint.pk, url=endpoint.url)
    if bool(outcome.problem) != bool(endpoint.failing_since):
        stored.update(failing_since=now if outcome.problem else None)
    if outcome.status == HTTPStatus.GONE:
        stored.update(is_enabled=False, disabled_because="It answered with status 410, which asks for no more.")
    elif outcome.problem and now - (endpoint.failing_since or now) > SWITCHED_OFF_AFTER:
        stored.update(is_enabled=False, disabled_because=f"It accepted nothing for {SWITCHED_OFF_AFTER.days} days.")
