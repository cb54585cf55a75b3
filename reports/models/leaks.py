"""What the leak check found. Calls are named only by id, so nothing here is personal data."""

from decimal import Decimal

from django.db import models
from django.db.models.functions import Now
from django.urls import reverse

from cdrs.models import Cdr, Rerate
from reports.leaks.kinds import WORDING, LeakKind, Wording
from tenants.isolation.classes import Isolation
from tenants.models import Tenant


class LeakStatus(models.TextChoices):
    OPEN = "open", "Open"
    ACCEPTED = "accepted", "Accepted"
    REPAIRED = "repaired", "Repaired"


class Leak(models.Model):
    """A finding: some of one tenant's calls that look wrongly billed in the same way."""

    isolation = Isolation.OPERATOR_ONLY

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="leaks")
    kind = models.CharField(max_length=20, choices=LeakKind.choices)
    group = models.CharField(max_length=40, blank=True)  # what else its calls have in common
    status = models.CharField(max_length=10, choices=LeakStatus.choices, default=LeakStatus.OPEN)
    # The sums of its calls, in the tenant's currency.
    call_count = models.PositiveIntegerField(default=0)
    unvalued_count = models.PositiveIntegerField(default=0)
    undercharged = models.DecimalField(max_digits=24, decimal_places=6, default=0)
    overcharged = models.DecimalField(max_digits=24, decimal_places=6, default=0)
    found_at = models.DateTimeField(db_default=Now())
    closed_at = models.DateTimeField(null=True)
    closed_by = models.CharField(max_length=300, blank=True)
    note = models.CharField(max_length=255, blank=True)
    rerate = models.ForeignKey(Rerate, null=True, on_delete=models.SET_NULL, related_name="+")

    class Meta:
        verbose_name = "finding"
        indexes = [
            models.Index(fields=["tenant", "kind", "group"], name="open_leak", condition=models.Q(status="open"))
        ]

    def __str__(self) -> str:
        return f"Finding {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("leaks:leak", args=[self.pk])

    @property
    def is_open(self) -> bool:
        return self.status == LeakStatus.OPEN

    @property
    def can_be_undone(self) -> bool:
        return self.status == LeakStatus.REPAIRED and self.calls.exclude(true_seconds=None).exists()

    @property
    def wording(self) -> Wording:
        return WORDING[self.kind]

    @property
    def at_stake(self) -> Decimal | None:
        """None where neither a rate nor a cost says what any of its calls is worth."""
        return None if self.unvalued_count == self.call_count else self.undercharged + self.overcharged


class LeakCall(models.Model):
    isolation = Isolation.OPERATOR_ONLY

    leak = models.ForeignKey(Leak, on_delete=models.CASCADE, related_name="calls")
    kind = models.CharField(max_length=20)  # as its finding's
    call = models.ForeignKey(Cdr, on_delete=models.DO_NOTHING, related_name="+", db_index=False, db_constraint=False)
    # The call that it repeats, or the row that goes on with it.
    other = models.ForeignKey(
        Cdr, null=True, on_delete=models.DO_NOTHING, related_name="+", db_index=False, db_constraint=False
    )
    charged = models.DecimalField(max_digits=18, decimal_places=6)  # when it was found
    difference = models.DecimalField(max_digits=18, decimal_places=6, null=True)  # above 0: it was charged too little
    true_seconds = models.PositiveIntegerField(null=True)  # where its talk time is what is wrong

    class Meta:
        constraints = [models.UniqueConstraint(fields=["call", "kind"], name="leak_is_found_once")]

    def __str__(self) -> str:
        return f"Call {self.call_id} in finding {self.leak_id}"


class PostponedCall(models.Model):
    """A call that had no price when the check came to it. It is looked at once it has one."""

    isolation = Isolation.OPERATOR_ONLY

    call = models.OneToOneField(
        Cdr, primary_key=True, on_delete=models.DO_NOTHING, related_name="+", db_constraint=False
    )

    def __str__(self) -> str:
        return f"Call {self.call_id}"


class LeakWatch(models.Model):
    """One row: how far the calls have been checked. Whoever changes findings locks it first."""

    isolation = Isolation.OPERATOR_ONLY

    last_call_id = models.BigIntegerField(default=0)
    checked_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Up to call {self.last_call_id}"
