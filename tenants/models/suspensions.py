"""Why a tenant is suspended. Its `status` says "suspended" for as long as it has one of these rows."""

from django.db import models
from django.utils import timezone

from tenants.isolation.classes import Isolation
from tenants.models.audit import Audited, AuditedQuerySet


class SuspensionReason(models.TextChoices):
    BY_HAND = "by_hand", "By hand"
    FRAUD = "fraud", "Suspected fraud"
    DEBT = "debt", "Unpaid invoices"


class Suspender(models.TextChoices):
    OPERATOR = "operator", "The operator"
    RESELLER = "reseller", "The reseller"


class Suspension(Audited):
    isolation = Isolation.SCOPED

    tenant = models.ForeignKey("tenants.Tenant", on_delete=models.CASCADE, related_name="suspensions")
    reason = models.CharField(max_length=10, choices=SuspensionReason.choices)
    made_by = models.CharField(max_length=10, choices=Suspender.choices, default=Suspender.OPERATOR)
    # A status is free text, such as "trial", and paying a bill should not turn that into "active".
    former_status = models.CharField(max_length=50, default="active")
    created_at = models.DateTimeField(default=timezone.now)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["tenant", "reason", "made_by"], name="tenant_is_suspended_once_for_a_reason"
            )
        ]

    def __str__(self) -> str:
        return self.get_reason_display()
