"""A reseller's numbers. Each is assigned to its wholesale tenant at our price, and by that to a customer at its own."""

from datetime import datetime

from django.db.models import Exists, F, OuterRef, Q
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from ledger.models import NumberAssignment
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant

MOST_FREE_NUMBERS_SHOWN = 100


def free_numbers(wholesale_tenant: Tenant) -> list[NumberAssignment]:
    """The first of a reseller's numbers that are with none of its customers."""
    in_use = NumberAssignment.objects.filter(wholesale=OuterRef("pk")).exclude(ends_at__lte=timezone.now())
    with acting_for(wholesale_tenant.pk):
        held = NumberAssignment.objects.filter(~Exists(in_use), tenant=wholesale_tenant, ends_at=None)
        return list(held.order_by("number")[:MOST_FREE_NUMBERS_SHOWN])


def wholesale_assignment_for(
    resale: NumberAssignment, wholesale_tenant: Tenant, *, is_required: bool
) -> NumberAssignment | None:
    """The reseller's own assignment of the number that is to go to its customer."""
    found = NumberAssignment.objects.filter(tenant=wholesale_tenant, number=resale.number, ends_at=None).first()
    if found is None and is_required:
        raise Refusal(f"{resale} is not one of your numbers. Ask your provider for it first.", field="number")
    if found and resale.starts_at < found.starts_at:
        since = found.starts_at.astimezone(resale.tenant.zone)
        raise Conflict(f"{resale} is the reseller's only from {since:%Y-%m-%d %H:%M}. Start later.", field="starts_at")
    return found


def refuse_release_while_resold(assignment: NumberAssignment) -> None:
    resales = assignment.resales.exclude(ends_at=F("starts_at"))
    if resale := resales.filter(Q(ends_at=None) | Q(ends_at__gt=assignment.ends_at)).first():
        raise Conflict(
            f"{assignment} is with {resale.tenant.name} at that time. Release it there first.", field="ends_at"
        )


def charge_description(assignment: NumberAssignment, at: datetime) -> str:
    """For a charge. A reseller's says which of its customers had the number."""
    resales = assignment.resales.filter(Q(ends_at=None) | Q(ends_at__gt=at), starts_at__lte=at)
    customer = resales.values_list("tenant__name", "tenant_id").first()
    return "{} for {} (#{})".format(assignment, *customer) if customer else str(assignment)
