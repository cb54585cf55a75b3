from datetime import date
from typing import Self

from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models import Count, F, Q

from billing_portal.validators import validate_currency
from ledger.models.entries import CALL_COST_TYPES, METERED_COST_TYPES
from ledger.models.fields import MAX_TOKENS, amount_field
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, NamedWithinSeller, Tenant, seller_key


class PlanQuerySet(AuditedQuerySet["Plan"]):
    def with_tenant_count(self) -> Self:
        return self.annotate(tenant_count=Count("subscriptions", filter=Q(subscriptions__last_month=None)))


class Plan(NamedWithinSeller):
    isolation = Isolation.OPERATOR_ONLY

    seller = seller_key("plans")
    name = models.CharField(max_length=255)
    currency = models.CharField(max_length=3, default="USD", validators=[validate_currency])
    monthly_fee = amount_field(default=0)
    monthly_tokens = models.PositiveBigIntegerField(
        "tokens a month", default=0, validators=[MaxValueValidator(MAX_TOKENS)], help_text="Unused tokens expire."
    )
    monthly_credit = amount_field("credit a month", default=0, help_text="Pays for any usage. Unused credit expires.")
    free_credit = amount_field(default=0, help_text="Given once to each tenant, and never expires.")
    created_at = models.DateTimeField(auto_now_add=True)

    objects = PlanQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["seller", "name"], name="seller_has_one_plan_of_a_name")]

    def __str__(self) -> str:
        return self.name


class TokenRule(Audited):
    """Something that a plan's tokens pay for. Of a cost type's rules, the one with the longest prefix applies."""

    isolation = Isolation.OPERATOR_ONLY

    plan = models.ForeignKey(Plan, on_delete=models.CASCADE, related_name="rules")
    cost_type = models.CharField(
        "pays for",
        max_length=20,
        choices=[(cost_type.value, cost_type.label) for cost_type in (*CALL_COST_TYPES, *METERED_COST_TYPES)],
    )
    prefixes = ArrayField(
        models.CharField(max_length=20, validators=[RegexValidator(r"\A[0-9]+\Z", "Write digits only, like 447.")]),
        default=list,
        blank=True,
    )
    tokens_per_unit = models.PositiveIntegerField(
        "tokens a unit", default=1, validators=[MaxValueValidator(1_000_000)], help_text="0 leaves these prefixes out."
    )
    unit_seconds = models.PositiveIntegerField(
        "seconds in a unit", default=60, validators=[MinValueValidator(1), MaxValueValidator(3600)]
    )

    objects = AuditedQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.get_cost_type_display()} {', '.join(self.prefixes)}".strip()


class Subscription(Audited):
    """A tenant's time on a plan, in whole calendar months. A month is named by its first day."""

    isolation = Isolation.SCOPED
    fixes_tenant_currency = True

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="subscriptions")
    plan = models.ForeignKey(Plan, on_delete=models.PROTECT, related_name="subscriptions")
    first_month = models.DateField()
    last_month = models.DateField(null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["tenant"], condition=Q(last_month=None), name="tenant_has_one_open_plan"),
            models.CheckConstraint(condition=Q(last_month__gte=F("first_month")), name="plan_ends_after_it_starts"),
        ]

    def __str__(self) -> str:
        return f"Subscription from {self.first_month:%B %Y}"

    def covers(self, month: date) -> bool:
        return self.first_month <= month <= (self.last_month or month)


class PlanMonth(models.Model):
    """A month whose fee is charged and whose allowance is granted, with what is still unused of that allowance."""

    isolation = Isolation.SCOPED

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="plan_months", db_index=False)
    month = models.DateField()
    tokens_left = models.BigIntegerField()
    credit_left = models.BigIntegerField()
    # Once expired, what is left is no longer in the balance, but a late call may still use it.
    is_expired = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["tenant", "month"], name="month_is_granted_once")]

    def __str__(self) -> str:
        return f"{self.month:%B %Y}"
