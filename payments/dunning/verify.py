"""Whether late fees are in the ledger as the customer was told, and every suspension had its warning."""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef, Sum

from billing_portal.money import amount_text, from_micros, to_micros
from billing_portal.ui.formats import day
from invoices.models import Delivery
from ledger.accounts import locked_account
from ledger.models import Entry
from payments.dunning.rules import fee_key
from payments.models import DunningAction, LadderPlace, StepKind


def find_faults() -> Iterator[str]:
    told = set(DunningAction.objects.filter(fee__gt=0).values_list("tenant_id", flat=True))
    charged = set(LadderPlace.objects.filter(fee__gt=0).values_list("invoice__tenant_id", flat=True))
    for tenant_id in sorted(told | charged):
        # Looked at again under the lock, as a fee may have been charged between two of the queries.
        if _fault_in_fees(tenant_id):
            with locked_account(tenant_id):
                fault = _fault_in_fees(tenant_id)
            if fault:
                yield fault
    warnings = DunningAction.objects.filter(
        tenant=OuterRef("tenant"),
        kind=StepKind.FINAL_NOTICE,
        delivery=Delivery.SENT,
        suspends_on__lte=OuterRef("taken_on"),
    )
    for action in DunningAction.objects.filter(~Exists(warnings), kind=StepKind.SUSPEND).order_by("pk"):
        yield f"Tenant {action.tenant_id} was suspended on {day(action.taken_on)}, with no final notice of that."


def _fault_in_fees(tenant_id: int) -> str | None:
    told = DunningAction.objects.filter(tenant=tenant_id).aggregate(sum=Sum("fee", default=0))["sum"]
    places = LadderPlace.objects.filter(invoice__tenant=tenant_id, fee__gt=0)
    entries = Entry.objects.filter(tenant_id=tenant_id, idempotency_key__in=[fee_key(each.pk) for each in places])
    booked = -entries.aggregate(sum=Sum("credit", default=0))["sum"]
    if booked == to_micros(told):
        return None
    return (
        f"Tenant {tenant_id} was told of {amount_text(told, 2)} in late fees, and "
        f"{amount_text(from_micros(booked), 2)} is booked."
    )
