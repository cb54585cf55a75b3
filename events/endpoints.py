"""Adding and changing a webhook endpoint, and its secret."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from billing_portal import outbound
from billing_portal.errors import Refusal
from billing_portal.languages import say
from events import feed, sending
from events.addresses import HOW_TO_WRITE, is_well_formed
from events.models import DeliveryStatus, WebhookEndpoint
from events.types import SHOWING_COSTS, TYPES
from tenants.capabilities import Can
from tenants.isolation.contexts import public_context
from tenants.models import Tenant
from tenants.viewer import Viewer

MOST_OF_A_SELLER = 20
MOST_OF_A_TENANT = 5
USUAL_OVERLAP_HOURS = 24
LONGEST_OVERLAP_HOURS = 168


def new_endpoint(viewer: Viewer, tenant: Tenant | None = None) -> WebhookEndpoint:
    """Not yet saved. It is the viewer's own, unless staff name a tenant."""
    owner = viewer.tenant or tenant
    return WebhookEndpoint(tenant=owner) if owner else WebhookEndpoint(seller_id=viewer.seller_id)


def types_open_to(endpoint: WebhookEndpoint) -> list[str]:
    if endpoint.tenant_id:
        return [name for name, kind in TYPES.items() if kind.reaches_customer]
    return [name for name, kind in TYPES.items() if kind.needs in endpoint.owners_limit]


@public_context()
def save_endpoint(viewer: Viewer, endpoint: WebhookEndpoint, values: Mapping[str, Any]) -> WebhookEndpoint:
    """Takes any of `url`, `description`, `types` and `is_enabled`. They hold for what happens from now on."""
    feed.publish()
    with transaction.atomic():
        if endpoint.pk:
            endpoint.lock()
        else:
            _check_room(endpoint)
            endpoint.secret = sending.new_secret()
        if (url := values.get("url", endpoint.url)) != endpoint.url:
            _check_url(endpoint, url, may_be_private=viewer.can_write)
            endpoint.url, endpoint.failing_since = url, None
            endpoint.may_be_private, endpoint.hears_costs = viewer.can_write, viewer.can(Can.READ_MARGIN)
        if (is_enabled := values.get("is_enabled", endpoint.is_enabled)) != endpoint.is_enabled:
            endpoint.is_enabled, endpoint.disabled_because, endpoint.failing_since = is_enabled, "", None
        endpoint.description = values.get("description", endpoint.description)
        endpoint.types = _checked_types(endpoint, values.get("types", endpoint.types))
        endpoint.save()
        if not endpoint.hears_costs:
            endpoint.deliveries.filter(status=DeliveryStatus.WAITING, event__needs__in=SHOWING_COSTS).delete()
    return endpoint


@public_context()
@transaction.atomic
def rotate_secret(endpoint: WebhookEndpoint, overlap_hours: int = USUAL_OVERLAP_HOURS) -> WebhookEndpoint:
    """For that long each message is signed with the present secret too, so that the receiver can change at leisure."""
    endpoint.lock()
    overlaps = bool(overlap_hours) and endpoint.secret.is_readable
    endpoint.former_secret = endpoint.secret if overlaps else ""
    endpoint.former_secret_ends_at = timezone.now() + timedelta(hours=overlap_hours) if overlaps else None
    endpoint.secret = sending.new_secret()
    endpoint.save()
    return endpoint


@public_context()
def delete_endpoint(endpoint: WebhookEndpoint) -> None:
    endpoint.delete()


def shown_url(viewer: Viewer, endpoint: WebhookEndpoint) -> str:
    """The path often holds a token, so only those who may change it see it."""
    return endpoint.url if viewer.can(Can.MANAGE_WEBHOOKS) else f"{urlsplit(endpoint.url).scheme}://{endpoint.host}"


def _others(endpoint: WebhookEndpoint) -> QuerySet[WebhookEndpoint]:
    return WebhookEndpoint.objects.filter(seller=endpoint.seller_id, tenant=endpoint.tenant_id)


def _check_room(endpoint: WebhookEndpoint) -> None:
    most = MOST_OF_A_TENANT if endpoint.tenant_id else MOST_OF_A_SELLER
    if _others(endpoint).count() >= most:
        raise Refusal(say("There can be {most} endpoints. Delete one first.", most=most))


def _check_url(endpoint: WebhookEndpoint, url: str, *, may_be_private: bool) -> None:
    if not is_well_formed(url, may_be_private=may_be_private):
        raise Refusal(say(HOW_TO_WRITE), field="url")
    if not may_be_private and outbound.is_plainly_private(urlsplit(url).hostname or ""):
        raise Refusal(say("Give a public address, which can be reached from the internet."), field="url")
    if _others(endpoint).filter(url=url).exists():
        raise Refusal(say("Events already go there. Change that endpoint instead."), field="url")


def _checked_types(endpoint: WebhookEndpoint, types: list[str]) -> list[str]:
    offered = types_open_to(endpoint)
    if closed := sorted(set(types) - set(offered)):
        raise Refusal(f"The owner of this endpoint may not read {closed[0]}. Leave that type out.", field="types")
    return [name for name in offered if name in types]
