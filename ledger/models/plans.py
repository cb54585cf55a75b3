from datetime import date
from typing import Any, Self

from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models import Count, F, Q

from billing_portal.validators import validate_currency
from ledger.models.entries import CALL_COST_TYPES, METERED_COST_TYPES
from ledger.models.fields import MAX_TOKENS, amount_field
from ledger.months import last_day_of_month
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, NamedWithinSeller, Stamped, Tenant, seller_key

MOST_SEATS = 100_000
# The pool of a plan's own tokens and credit. Bundles and unlimited calls have pools beside it.
MAIN_POOL = ""


def _prefixes_field(verbose_name: str | None = None, **options: Any) -> "ArrayField[Any, Any]":
    digits = models.CharField(max_length=20, validators=[RegexValidator(r"\A[0-9]+\Z", "Write digits only, like 447.")])
    return ArrayField(digits, verbose_name=verbose_name, default=list, blank=True, **options)


def _minutes_field(verbose_name: str, help_text: str) -> "models.PositiveIntegerField[int, int]":
    limit = [MaxValueValidator(10**9)]
    return models.PositiveIntegerField(verbose_name, default=0, db_default=0, validators=limit, help_text=help_text)


class PlanQuerySet(AuditedQuerySet["Plan"]):
    def with_tenant_count(self) -> Self:
        return self.annotate(tenant_count=Count("subscriptions", filter=Q(subscriptions__last_month=None)))


class Plan(NamedWithinSeller):
    class Kind(models.TextChoices):
        PLAN = "plan", "Plan"
        BUNDLE = "bundle", "Monthly bundle"
        PACK = "pack", "One-off bundle"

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
    kind = models.CharField(
        max_length=10,
        choices=Kind.choices,
        default=Kind.PLAN,
        db_default=Kind.PLAN,
        help_text="A bundle runs beside a plan. A one-off one is charged whole, and lasts to the month's end.",
    )
    is_per_seat = models.BooleanField(
        "for each seat",
        default=False,
        db_default=False,
        help_text="The fee and allowances are multiplied by the tenant's seats, which share one pool.",
    )
    minute_prefixes = _prefixes_field(
        "minutes are for", db_default=[], help_text="Outgoing calls to these prefixes, like 441, 442."
    )
    unlimited_prefixes = _prefixes_field(
        "unlimited calls to", db_default=[], help_text="These take none of the plan's minutes."
    )
    excluded_prefixes = _prefixes_field(
        "never included", db_default=[], help_text="Dear numbers within those prefixes, like 4470."
    )
    fair_use_minutes = _minutes_field("fair use, in minutes a month", "Unlimited calls past this are charged.")
    carry_over_cap = _minutes_field("carry over at most", "Unused minutes that go into the next month. 0 for none.")
    created_at = models.DateTimeField(auto_now_add=True)

    objects = PlanQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["seller", "name"], name="seller_has_one_plan_of_a_name")]

    def __str__(self) -> str:
        return self.name

    @property
    def is_bundle(self) -> bool:
        return self.kind != Plan.Kind.PLAN


class TokenRule(Audited):
    """Something that a plan's tokens pay for. Of a cost type's rules, the one with the longest prefix applies."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "plan__seller"

    plan = models.ForeignKey(Plan, on_delete=models.CASCADE, related_name="rules")
    cost_type = models.CharField(
        "pays for",
        max_length=20,
        choices=[(cost_type.value, cost_type.label) for cost_type in (*CALL_COST_TYPES, *METERED_COST_TYPES)],
    )
    prefixes = _prefixes_field()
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


class SubscriptionQuerySet(AuditedQuerySet["Subscription"]):
    def lasting_to(self, day: date) -> Self:
        """Those that have not ended before the day."""
        by_month = Q(last_month=None) | Q(last_month__gte=day.replace(day=1))
        return self.filter(by_month, Q(ends_on=None) | Q(ends_on__gte=day))

    def in_force(self, day: date) -> Self:
        return self.lasting_to(day).filter(Q(starts_on=None) | Q(starts_on__lte=day), first_month__lte=day)


class Subscription(Audited, Stamped):
    """A tenant's time on a plan or bundle, with one number of seats. A month is named by its first day."""

    isolation = Isolation.SCOPED
    fixes_tenant_currency = True
    unaudited_fields = Audited.unaudited_fields | {"pool"}

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="subscriptions")
    plan = models.ForeignKey(Plan, on_delete=models.PROTECT, related_name="subscriptions")
    first_month = models.DateField()
    last_month = models.DateField(null=True, blank=True)
    # Days within those months. Without one, the month is whole.
    starts_on = models.DateField(null=True, blank=True)
    ends_on = models.DateField(null=True, blank=True)
    seats = models.PositiveIntegerField(
        default=1, db_default=1, validators=[MinValueValidator(1), MaxValueValidator(MOST_SEATS)]
    )
    is_bundle = models.BooleanField(default=False, db_default=False, editable=False)
    pool = models.CharField(max_length=40, default=MAIN_POOL, db_default=MAIN_POOL, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = SubscriptionQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["tenant"], condition=Q(last_month=None, is_bundle=False), name="tenant_has_one_open_plan"
            ),
            models.CheckConstraint(condition=Q(last_month__gte=F("first_month")), name="plan_ends_after_it_starts"),
        ]

    def __str__(self) -> str:
        return f"Subscription from {self.first_month:%B %Y}"

    def covers(self, month: date) -> bool:
        return self.first_month <= month <= (self.last_month or month)

    @property
    def first_day(self) -> date:
        return self.starts_on or self.first_month

    @property
    def last_day(self) -> date | None:
        return self.ends_on or (last_day_of_month(self.last_month) if self.last_month else None)

    def is_in_force(self, day: date) -> bool:
        return self.first_day <= day <= (self.last_day or day)


class PlanMonth(models.Model):
    """One pool of a month's allowance, and what is unused of it. A month that has its main pool is charged."""

    isolation = Isolation.SCOPED

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="plan_months", db_index=False)
    month = models.DateField()
    tokens_left = models.BigIntegerField()
    credit_left = models.BigIntegerField()
    # Once expired, what is left is no longer in the balance, but a late call may still use it.
    is_expired = models.BooleanField(default=False)
    pool = models.CharField(max_length=50, default=MAIN_POOL, db_default=MAIN_POOL)
    # Null for a month that release 0.1.0 opened, where only the entries tell.
    tokens_granted = models.BigIntegerField(null=True)
    # Used before a change of plan took it away. Whatever the pool gets next makes up for this first.
    tokens_overused = models.BigIntegerField(default=0, db_default=0)
    credit_overused = models.BigIntegerField(default=0, db_default=0)
    # Into the next month.
    tokens_carried = models.BigIntegerField(default=0, db_default=0)
    carry_over_cap = models.BigIntegerField(default=0, db_default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["tenant", "month", "pool"], name="month_is_granted_once")]

    def __str__(self) -> str:
        return f"{self.month:%B %Y}"
