from django.db import models
from django.db.models.functions import Now

from cdrs.models.calls import Cdr
from tenants.isolation.classes import Isolation
from tenants.models import Tenant


class CdrAdjustment(models.Model):
    """A correction to a call's price. The call's `cost` stays; a trigger adds `amount` to its `net_cost`."""

    isolation = Isolation.SCOPED

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, db_index=False, db_constraint=False)
    cdr = models.ForeignKey(Cdr, on_delete=models.PROTECT, related_name="adjustments", db_constraint=False)
    amount = models.DecimalField(max_digits=18, decimal_places=6)
    bill_seconds = models.PositiveIntegerField()
    terms = models.JSONField(null=True)  # as `Terms.stored_with_name`
    reason = models.CharField(max_length=255)
    created_at = models.DateTimeField(db_default=Now())

    def __str__(self) -> str:
        return f"{self.amount:+f} on call {self.cdr_id}"


class WholesaleAdjustment(models.Model):
    """The same for a resold call's wholesale price. It belongs to the wholesale tenant."""

    isolation = Isolation.SCOPED
    seller_path = "cdr__tenant__seller"

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, db_index=False, db_constraint=False)
    cdr = models.ForeignKey(Cdr, on_delete=models.PROTECT, related_name="wholesale_adjustments", db_constraint=False)
    amount = models.DecimalField(max_digits=18, decimal_places=6)
    bill_seconds = models.PositiveIntegerField()
    terms = models.JSONField(null=True)
    reason = models.CharField(max_length=255)
    created_at = models.DateTimeField(db_default=Now())

    def __str__(self) -> str:
        return f"{self.amount:+f} at wholesale on call {self.cdr_id}"
