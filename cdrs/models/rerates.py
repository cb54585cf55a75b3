"""A re-rating: which calls it covers, and what it changes, rate by rate."""

from datetime import UTC, tzinfo
from decimal import Decimal

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils import timezone

from rating.terms import Terms
from tenants.isolation.classes import Isolation
from tenants.models import Tenant, seller_key


class RerateStatus(models.TextChoices):
    PREVIEWING = "previewing", "Previewing"
    PREVIEWED = "previewed", "Previewed"
    APPLYING = "applying", "Applying"
    APPLIED = "applied", "Applied"


class Rerate(models.Model):
    isolation = Isolation.OPERATOR_ONLY

    tenant = models.ForeignKey(Tenant, null=True, on_delete=models.CASCADE, related_name="rerates")
    # A reseller's covers its customers' prices. The operator's, with no tenant named, covers only the operator's own.
    seller = seller_key()
    started_from = models.DateTimeField(null=True)
    started_before = models.DateTimeField(null=True)
    prefix = models.CharField(max_length=50, blank=True)
    call_ids = ArrayField(models.BigIntegerField(), null=True)  # where the calls were chosen one by one
    reason = models.CharField(max_length=255, blank=True)
    status = models.CharField(max_length=20, choices=RerateStatus.choices, default=RerateStatus.PREVIEWING)
    calls_checked = models.PositiveIntegerField(default=0)
    calls_without_rate = models.PositiveIntegerField(default=0)  # they stay as they are
    calls_approved = models.PositiveIntegerField(null=True)  # that the preview would change, when it was approved
    created_by = models.CharField(max_length=300)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        verbose_name = "re-rating"

    def __str__(self) -> str:
        return f"Re-rating {self.pk}"

    @property
    def zone(self) -> tzinfo:
        return self.tenant.zone if self.tenant else UTC

    @property
    def is_at_work(self) -> bool:
        return self.status in (RerateStatus.PREVIEWING, RerateStatus.APPLYING)

    @property
    def calls_changed(self) -> int:
        return self.lines.filter(is_left_out=False).aggregate(calls=models.Sum("calls", default=0))["calls"]


class RerateLine(models.Model):
    """The calls that move from one set of terms to another: as previewed, and then as really applied."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "rerate__seller"

    rerate = models.ForeignKey(Rerate, on_delete=models.CASCADE, related_name="lines", db_index=False)
    key = models.CharField(max_length=16)  # a digest of the currency and both terms
    currency = models.CharField(max_length=3)
    old_terms = models.JSONField(null=True)  # as `Terms.stored_with_name`; null for a free or unrated call
    new_terms = models.JSONField(null=True)
    was_unrated = models.BooleanField(default=False)
    calls = models.PositiveIntegerField(default=0)
    old_cost = models.DecimalField(max_digits=24, decimal_places=6, default=0)
    difference = models.DecimalField(max_digits=24, decimal_places=6, default=0)
    is_left_out = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["rerate", "key"], name="rerate_lists_a_change_once")]

    def __str__(self) -> str:
        return self.key

    @property
    def old(self) -> Terms | None:
        return self.old_terms and Terms.from_stored(self.old_terms)

    @property
    def new(self) -> Terms | None:
        return self.new_terms and Terms.from_stored(self.new_terms)

    @property
    def new_cost(self) -> Decimal:
        return self.old_cost + self.difference
