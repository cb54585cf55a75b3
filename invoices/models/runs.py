from typing import Any, Self

from django.db import models
from django.db.models import Count, Q, Sum
from django.urls import reverse

from invoices.documents.periods import Period
from tenants.isolation.classes import Isolation
from tenants.models import seller_key


class BillingRunQuerySet(models.QuerySet["BillingRun"]):
    def with_counts(self) -> Self:
        is_draft = Q(invoices__serial=None)
        return self.annotate(
            issued=Count("invoices__serial"),
            drafts=Count("invoices", filter=is_draft),
            warned=Count("invoices", filter=is_draft & Q(invoices__warnings__0__isnull=False)),
        )


class BillingRun(models.Model):
    """One seller's billing of one period. Running the period again uses the same row."""

    class Step(models.TextChoices):
        DRAFT = "draft", "Drafting"
        ISSUE = "issue", "Issuing"

    isolation = Isolation.OPERATOR_ONLY

    seller = seller_key("billing_runs", on_delete=models.CASCADE)
    first_day = models.DateField()
    last_day = models.DateField()
    # What a job has been asked to do and has not finished, and how far it has come.
    step = models.CharField(max_length=10, choices=Step.choices, blank=True)
    tenants_done = models.PositiveIntegerField(default=0)
    tenants_in_all = models.PositiveIntegerField(default=0)
    problem = models.TextField(blank=True)
    schedule_has_run = models.BooleanField(default=False)
    updated_at = models.DateTimeField(auto_now=True)

    objects = BillingRunQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["seller", "first_day", "last_day"], name="seller_has_one_run_for_a_period")
        ]

    def __str__(self) -> str:
        return str(self.period)

    def get_absolute_url(self) -> str:
        return reverse("invoices:run", args=[self.pk])

    @property
    def period(self) -> Period:
        return Period(self.first_day, self.last_day)

    def totals(self) -> list[dict[str, Any]]:
        return [*map(dict, self.invoices.values("currency").annotate(in_all=Sum("total")).order_by("currency"))]
