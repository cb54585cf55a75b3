"""The numbers that the operator has from its suppliers. Their state follows from their assignments."""

from datetime import datetime, timedelta
from typing import Self

from django.core.validators import MaxValueValidator
from django.db import models
from django.db.models import Case, ExpressionWrapper, F, OuterRef, Q, Subquery, Value, When
from django.utils import timezone

from billing_portal.validators import validate_currency
from ledger.models.fields import amount_field
from ledger.models.services import NumberAssignment
from rating.models import Supplier
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet

USUAL_REST_DAYS = 90
LONGEST_REST_DAYS = 730


class StockState(models.TextChoices):
    FREE = "free", "Free"
    ASSIGNED = "assigned", "Assigned"
    RESTING = "resting", "Resting"


class StockQuerySet(AuditedQuerySet["StockedNumber"]):
    def with_state(self) -> Self:
        """By its last assignment. A reseller's number is the reseller's, whichever customer has it."""
        held = NumberAssignment.objects.filter(number=OuterRef("number"), wholesale=None)
        last, now = held.exclude(ends_at=F("starts_at")).order_by("-starts_at")[:1], timezone.now()
        rest = ExpressionWrapper(F("rest_days") * timedelta(days=1), models.DurationField())
        return self.annotate(
            holder_id=Subquery(last.values("tenant_id")),
            holder_name=Subquery(last.values("tenant__name")),
            released_at=Subquery(last.values("ends_at")),
            rests_until=Case(
                When(rest_ended_at__gte=F("released_at"), then=F("rest_ended_at")),
                default=F("released_at") + rest,
                output_field=models.DateTimeField(),
            ),
            state=Case(
                When(holder_id=None, then=Value(StockState.FREE)),
                When(Q(released_at=None) | Q(released_at__gt=now), then=Value(StockState.ASSIGNED)),
                When(rests_until__gt=now, then=Value(StockState.RESTING)),
                default=Value(StockState.FREE),
                output_field=models.CharField(),
            ),
        )

    def in_state(self, state: str) -> Self:
        return self.with_state().filter(Q(state=state))


class StockedNumber(Audited):
    isolation = Isolation.OPERATOR_ONLY
    seller_path = None

    number = models.CharField(max_length=20, unique=True)  # international digits
    supplier = models.ForeignKey(Supplier, null=True, blank=True, on_delete=models.PROTECT, related_name="numbers")
    monthly_cost = amount_field("cost a month, each", default=0)
    currency = models.CharField(max_length=3, blank=True, validators=[validate_currency])
    rest_days = models.PositiveSmallIntegerField(
        default=USUAL_REST_DAYS, validators=[MaxValueValidator(LONGEST_REST_DAYS)]
    )
    rest_ended_at = models.DateTimeField(null=True, editable=False)  # by hand, before its time
    created_at = models.DateTimeField(auto_now_add=True)

    objects = StockQuerySet.as_manager()

    # From `with_state`.
    state: str
    holder_id: int | None
    holder_name: str | None
    released_at: datetime | None
    rests_until: datetime | None

    class Meta:
        verbose_name = "number in stock"
        verbose_name_plural = "numbers in stock"

    def __str__(self) -> str:
        return f"+{self.number}"
