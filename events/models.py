from typing import Any
from urllib.parse import urlsplit
from uuid import uuid4

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.languages import say
from billing_portal.stored_secrets import SecretField
from events.types import ALERT_RAISED, SHOWING_COSTS, TEST
from tenants import grants
from tenants.capabilities import Can
from tenants.isolation.classes import Isolation
from tenants.models import OPERATOR_SELLER_ID, Audited, AuditedQuerySet, Seller, Tenant
from tenants.viewer import Viewer

LONGEST_URL = 2000


def _reader(model: type[models.Model]) -> "models.ForeignKey[Any, Any]":
    """No constraint: an event outlives what it tells of, and writing one must lock no other row."""
    return models.ForeignKey(model, models.DO_NOTHING, null=True, db_constraint=False, db_index=False, related_name="+")


def capabilities_for_events(viewer: Viewer) -> frozenset[Can]:
    """A key needs no scope for each area: `events:read` opens all that its owner may read, except costs."""
    return (viewer.key_limit - SHOWING_COSTS) | viewer.capabilities if viewer.key else viewer.capabilities


def readable_by_staff(seller_id: int) -> Q:
    """The operator hears of resellers' customers too, but neither side of the other's alerts."""
    own = Q(seller=seller_id)
    return own | (Q(seller__isnull=False) & ~Q(type=ALERT_RAISED)) if seller_id == OPERATOR_SELLER_ID else own


class Event(models.Model):
    """Written in the transaction of its change. `events.feed` gives it a position once that has committed."""

    isolation = Isolation.SCOPED
    tenant_column = "customer_id"
    seller_path = "seller"
    operator_only_columns = ("staff_data",)

    uuid = models.UUIDField(default=uuid4)  # its id to others. A restore would give `id` out a second time.
    type = models.CharField(max_length=40)
    created_at = models.DateTimeField(default=timezone.now)
    position = models.BigIntegerField(null=True, unique=True)
    seller = _reader(Seller)  # whose staff may read it
    customer = _reader(Tenant)  # the tenant that may read it
    needs = models.CharField(max_length=30)  # a capability
    data = models.JSONField()
    staff_data = models.JSONField(null=True)  # further fields, which customers and partners are not shown
    # Of an event that is written only once, for one transaction or for good.
    once_key = models.CharField(max_length=100, null=True)

    class Meta:
        indexes = [
            models.Index(fields=["id"], condition=Q(position=None), name="event_to_publish"),
            models.Index(fields=["customer", "position"], name="event_by_customer"),
            models.Index(fields=["seller", "position"], name="event_by_seller"),
            models.Index(fields=["once_key"], condition=Q(once_key__isnull=False), name="event_by_once_key"),
        ]

    def __str__(self) -> str:
        return f"{self.type} {self.uuid}"

    @classmethod
    def narrow_for(cls, viewer: Viewer, events: Any) -> Any:
        events = events.filter(needs__in=capabilities_for_events(viewer))
        return events.filter(readable_by_staff(viewer.seller_id)) if viewer.is_staff else events

    def data_for(self, *, is_staff: bool) -> dict[str, Any]:
        return {**self.data, **(self.staff_data or {})} if is_staff else dict(self.data)


class Feed(models.Model):
    """One row, which whoever gives out positions locks."""

    isolation = Isolation.OPERATOR_ONLY

    last_position = models.BigIntegerField(default=0)
    forgotten_position = models.BigIntegerField(default=0)  # of the latest event that was deleted for its age

    def __str__(self) -> str:
        return f"Up to position {self.last_position}"


class WebhookEndpoint(Audited):
    """Where a seller's events are sent, or else a tenant's."""

    isolation = Isolation.SCOPED
    seller_path = ("seller", "tenant__seller")
    secret_fields = frozenset({"url"})  # which often holds a token of its own
    unaudited_fields = Audited.unaudited_fields | {"busy_until", "failing_since"}

    seller = models.ForeignKey(Seller, models.CASCADE, null=True, related_name="+")
    tenant = models.ForeignKey(Tenant, models.CASCADE, null=True, related_name="+")
    url = models.CharField(max_length=LONGEST_URL)
    description = models.CharField(max_length=200, blank=True)
    types = ArrayField(models.CharField(max_length=40), default=list, blank=True)  # none means all
    is_enabled = models.BooleanField(default=True)
    disabled_because = models.CharField(max_length=200, blank=True)  # if we switched it off

    # Both follow from who last set the address.
    may_be_private = models.BooleanField(default=False)
    hears_costs = models.BooleanField(default=False)

    secret = SecretField()
    former_secret = SecretField(blank=True)
    former_secret_ends_at = models.DateTimeField(null=True)

    busy_until = models.DateTimeField(null=True)  # a worker is sending to it
    failing_since = models.DateTimeField(null=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(seller=None, tenant__isnull=False) | Q(seller__isnull=False, tenant=None),
                name="endpoint_belongs_to_a_seller_or_a_tenant",
            )
        ]

    def __str__(self) -> str:
        return self.host

    def get_absolute_url(self) -> str:
        return reverse("events:endpoint", args=[self.pk])

    @classmethod
    def narrow_for(cls, viewer: Viewer, endpoints: Any) -> Any:
        return endpoints.none() if viewer.partner else endpoints

    @property
    def host(self) -> str:
        return urlsplit(self.url).netloc

    @property
    def has_former_secret(self) -> bool:
        return self.former_secret_ends_at is not None and self.former_secret_ends_at > timezone.now()

    def lock(self) -> None:
        """Reads it afresh, and holds it until the transaction ends."""
        try:
            self.refresh_from_db(from_queryset=WebhookEndpoint.objects.select_for_update(no_key=True))
        except WebhookEndpoint.DoesNotExist:
            raise Refusal(say("This endpoint has been deleted.")) from None

    @property
    def owners_limit(self) -> grants.Capabilities:
        if self.seller_id is None:
            return grants.TENANT_KEY_LIMIT
        return grants.OPERATOR_KEY_LIMIT if self.seller_id == OPERATOR_SELLER_ID else grants.SELLER_KEY_LIMIT

    @property
    def may_hear(self) -> Q:
        """The events that its owner may read, whatever types it has chosen."""
        limit = self.owners_limit
        whose = Q(customer=self.tenant_id) if self.seller_id is None else readable_by_staff(self.seller_id)
        return whose & Q(needs__in=limit if self.hears_costs else limit - SHOWING_COSTS)

    @property
    def wants(self) -> Q:
        return self.may_hear & Q(type__in=self.types) if self.types else self.may_hear


class DeliveryStatus(models.TextChoices):
    WAITING = "waiting", "Waiting"
    DELIVERED = "delivered", "Delivered"
    FAILED = "failed", "Failed"


class WebhookDelivery(models.Model):
    """One event on its way to one endpoint, and how the last attempt went. A test has no event."""

    isolation = Isolation.SCOPED
    seller_path = ("endpoint__seller", "tenant__seller")

    endpoint = models.ForeignKey(WebhookEndpoint, models.CASCADE, related_name="deliveries", db_index=False)
    tenant = models.ForeignKey(Tenant, models.CASCADE, null=True, related_name="+")  # the endpoint's
    event = models.ForeignKey(Event, models.CASCADE, null=True, related_name="deliveries")
    status = models.CharField(max_length=10, choices=DeliveryStatus.choices, default=DeliveryStatus.WAITING)
    created_at = models.DateTimeField(default=timezone.now)
    due_at = models.DateTimeField(null=True, default=timezone.now)  # while it is waiting
    attempts = models.PositiveSmallIntegerField(default=0)  # since it was last replayed
    tried_at = models.DateTimeField(null=True)
    response_status = models.PositiveSmallIntegerField(null=True)
    problem = models.CharField(max_length=500, blank=True)

    class Meta:
        verbose_name_plural = "webhook deliveries"
        constraints = [models.UniqueConstraint(fields=["endpoint", "event"], name="event_has_one_delivery_each")]
        indexes = [
            models.Index(fields=["endpoint", "id"], name="delivery_by_endpoint"),
            models.Index(fields=["endpoint", "due_at"], condition=Q(due_at__isnull=False), name="delivery_due"),
        ]

    def __str__(self) -> str:
        return f"Delivery {self.pk}"

    @classmethod
    def narrow_for(cls, viewer: Viewer, deliveries: Any) -> Any:
        if viewer.partner:
            return deliveries.none()
        return deliveries.filter(Q(event=None) | Q(event__needs__in=capabilities_for_events(viewer)))

    @property
    def type(self) -> str:
        return self.event.type if self.event else TEST
