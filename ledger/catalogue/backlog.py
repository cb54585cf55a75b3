"""What a start date in the past charges at once. A slip in the year can book ten years of rent."""

from decimal import Decimal
from typing import NamedTuple

from django.db.models import Count, Max, Min, Q, Sum

from billing_portal.money import from_micros
from billing_portal.ui.formats import day, money
from ledger.models import Entry, Kind, NumberAssignment, RecurringItem, Status, Subscription
from tenants.models import Tenant

# Last month and this one are ordinary for a customer who is entered a little late.
MONTHS_WITHOUT_ASKING = 2

Service = RecurringItem | NumberAssignment | Subscription


class Backlog(NamedTuple):
    amount: Decimal
    text: str


def latest_entry_id(tenant: Tenant) -> int:
    return Entry.objects.filter(tenant=tenant).aggregate(id=Max("pk", default=0))["id"]


def backlog_of(service: Service, after_entry_id: int) -> Backlog | None:
    """What the service has charged since that entry, if that is many months."""
    tenant = service.tenant
    sums = Entry.objects.filter(_charges_of(service), tenant=tenant, pk__gt=after_entry_id).aggregate(
        months=Count("pk"),
        unpriced=Count("pk", filter=Q(status=Status.PENDING)),
        total=Sum("credit", default=0),
        since=Min("started_at"),
    )
    if sums["months"] <= MONTHS_WITHOUT_ASKING:
        return None
    amount = from_micros(-sums["total"])
    unpriced = f", with {sums['unpriced']:,} of them still waiting for a price" if sums["unpriced"] else ""
    return Backlog(
        amount,
        f"Starting on {day(sums['since'], tenant.zone)} charges {sums['months']:,} months at once: "
        f"{money(amount, tenant.currency)} before tax{unpriced}. Check the date.",
    )


def _charges_of(service: Service) -> Q:
    if isinstance(service, Subscription):
        return Q(kind=Kind.PLAN_FEE, source_id=service.plan_id)
    kinds = [Kind.RECURRING] if isinstance(service, RecurringItem) else [Kind.NUMBER, Kind.NUMBER_RENEWAL]
    return Q(kind__in=kinds, source_id=service.pk)
