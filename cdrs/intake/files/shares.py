"""Whose calls an import has now."""

from decimal import Decimal
from typing import Any

from django.db.models import Count, F, Sum

from cdrs.explorer.finding import time_limit
from cdrs.intake.uploads.previews import MOST_TENANTS
from cdrs.models import CallImport, Cdr
from tenants.models import Tenant


def shares_of(run: CallImport) -> list[dict[str, Any]]:
    """The tenants with the most calls first. Raises TookTooLong."""
    totals = (
        Cdr.objects.calls().of_import(run).values(owner=F("tenant_id")).annotate(calls=Count("*"), net=Sum("net_cost"))
    )
    with time_limit():
        largest = list(totals.order_by("-calls", "owner")[:MOST_TENANTS])
    tenants = Tenant.objects.in_bulk([total["owner"] for total in largest])
    return [
        {
            "tenant_id": total["owner"],
            "name": tenants[total["owner"]].name,
            "currency": tenants[total["owner"]].currency,
            "calls": total["calls"],
            "cost": total["net"],
        }
        for total in largest
    ]


def totals_of(run: CallImport) -> list[tuple[str, int, Decimal]]:
    """For each currency, its calls and what they cost. Raises TookTooLong."""
    by_currency = Cdr.objects.calls().of_import(run).values_list("tenant__currency").order_by("tenant__currency")
    with time_limit():
        return list(by_currency.annotate(Count("pk"), Sum("net_cost", default=0)))
