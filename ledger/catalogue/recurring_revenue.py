"""Monthly recurring revenue: what the plans, numbers and recurring items now in force bring in a whole month."""

from decimal import Decimal

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery, Sum
from django.db.models.functions import Coalesce
from django.utils import timezone

from billing_portal.money import from_micros
from ledger.catalogue.plan_months import opening_entries
from ledger.models import CostType, Kind, NumberAssignment, Plan, PlanMonth, Price, RecurringItem, Subscription
from ledger.models.products import MONTHS_IN_TERM
from tenants.models import Tenant


def monthly_recurring_revenue(tenants: QuerySet[Tenant], currency: str) -> Decimal:
    """Before tax, for those of the tenants that pay in the currency. Today is that of the current time zone."""
    now, today = timezone.now(), timezone.localdate()
    month, own = today.replace(day=1), Q(tenant__in=tenants.filter(currency=currency))

    # A month that has been opened keeps its fee, whatever the plan says now.
    fees = opening_entries(month).filter(kind=Kind.PLAN_FEE, tenant=OuterRef("tenant"), source_id=OuterRef("plan"))
    booked = fees.filter(started_at__lte=now, ended_at__gt=now).order_by("-pk").values("credit_per_unit")[:1]
    is_opened = Exists(PlanMonth.objects.filter(tenant=OuterRef("tenant"), month=month))
    subscribed = Subscription.objects.in_force(today).filter(own).exclude(plan__kind=Plan.Kind.PACK)
    charged = subscribed.aggregate(fees=Sum(F("seats") * Subquery(booked), default=0))["fees"]
    plans = subscribed.filter(~is_opened).aggregate(fees=Sum(F("seats") * F("plan__monthly_fee"), default=0))["fees"]

    running = RecurringItem.objects.filter(own, Q(ends_on=None) | Q(ends_on__gte=today), starts_on__lte=today)
    by_term = (
        running.filter(term__in=MONTHS_IN_TERM)
        .values_list("term")
        .annotate(prices=Sum(F("quantity") * F("unit_price")))
    )
    items = sum(round(prices / MONTHS_IN_TERM[term], 6) for term, prices in by_term)

    listed = Price.objects.filter(seller=OuterRef("tenant__seller"), currency=currency, cost_type=CostType.NUMBER_RENEW)
    assigned = NumberAssignment.objects.filter(own, Q(ends_at=None) | Q(ends_at__gt=now), starts_at__lte=now)
    numbers = assigned.aggregate(
        prices=Sum(Coalesce("monthly_price", Subquery(listed.values("unit_price"))), default=0)
    )["prices"]
    return Decimal(plans + items + numbers) + from_micros(int(charged))
