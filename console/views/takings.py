"""Beside the revenue: what comes in every month, and the cash received against what was invoiced."""

from typing import Any

from invoices.receivables.invoiced import invoiced
from ledger.catalogue.recurring_revenue import monthly_recurring_revenue
from reports.traffic.trends import Trends
from tenants.capabilities import Can
from tenants.wholesale import operators_tenants


def takings_context(trends: Trends) -> dict[str, Any]:
    """For templates/console/takings.html."""
    selection, period = trends.selection, trends.period
    if not selection.viewer.can(Can.READ_RECEIVABLES):
        return {}
    tenants = selection.viewer.tenants()
    if selection.tenant:
        tenants = tenants.filter(pk=selection.tenant.pk)
    elif selection.viewer.is_operator:
        tenants = tenants.filter(pk__in=operators_tenants().values("pk"))
    # With nothing charged in the period there may still be a monthly fee, or an invoice for the month before.
    currency = trends.currency or tenants.order_by("pk").values_list("currency", flat=True).first() or ""
    takings = {
        "recurring": monthly_recurring_revenue(tenants, currency),
        "invoiced": invoiced(tenants, currency, period.first, period.last),
        "received": trends.priced.received or 0,
    }
    return {"takings": {**takings, "currency": currency}} if any(takings.values()) else {}
