from django.db import models
from django.urls import reverse

from rating.models import Supplier
from reports.reconciliation.verdicts import Verdict
from tenants.isolation.classes import Isolation


class Reconciliation(models.Model):
    """One supplier's itemised bill, checked against our calls."""

    isolation = Isolation.OPERATOR_ONLY

    class Status(models.TextChoices):
        NEEDS_ANSWERS = "needs_answers", "Needs answers"
        RUNNING = "running", "Running"
        DONE = "done", "Done"
        FAILED = "failed", "Failed"

    supplier = models.ForeignKey(Supplier, on_delete=models.CASCADE, related_name="reconciliations")
    name = models.CharField(max_length=255)
    file = models.FileField(upload_to="supplier-bills/", max_length=255, blank=True)  # an upload, until it is read
    options = models.JSONField(default=dict)  # as cdrs.readers.ReadOptions takes them, and "country"
    status = models.CharField(max_length=20, choices=Status.choices, default=Status.RUNNING)
    asked = models.JSONField(null=True)
    error = models.TextField(blank=True)
    report = models.JSONField(default=dict)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.supplier}: {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("reconciliation:detail", args=[self.pk])


class Difference(models.Model):
    """A call on which the two sides do not agree. Those that agree are only counted."""

    isolation = Isolation.OPERATOR_ONLY

    reconciliation = models.ForeignKey(
        Reconciliation, on_delete=models.CASCADE, related_name="differences", db_index=False
    )
    verdict = models.CharField(max_length=20, choices=Verdict.choices)
    their_line = models.PositiveIntegerField(null=True)
    call_id = models.BigIntegerField(null=True)
    started_at = models.DateTimeField()  # by their clock, unless only we have the call
    caller_number = models.CharField(max_length=60)
    destination_number = models.CharField(max_length=60)
    their_seconds = models.PositiveIntegerField(null=True)
    our_seconds = models.PositiveIntegerField(null=True)
    charged = models.DecimalField(max_digits=22, decimal_places=8, null=True)
    agreed = models.DecimalField(max_digits=22, decimal_places=8, null=True)
    at_stake = models.DecimalField(max_digits=22, decimal_places=8, null=True)

    class Meta:
        indexes = [models.Index(fields=["reconciliation", "verdict"], name="difference_by_verdict")]

    def __str__(self) -> str:
        return f"{self.get_verdict_display()}: {self.destination_number}"
