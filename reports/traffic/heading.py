"""What every dashboard page starts with: current rollups, and the period and tenant that its address chooses."""

from typing import Any

from django.http import HttpRequest
from django.utils import timezone

from billing_portal.ui.links import changed_query
from reports.filters import SelectionFilters
from reports.rollups.upkeep import catch_up_for_page
from reports.traffic.periods import PRESETS
from reports.traffic.selection import Selection
from reports.traffic.trends import Trends
from tenants.models import Tenant
from tenants.viewer import viewer_of


def open_dashboard(
    request: HttpRequest, *, tenant: Tenant | None = None, with_tenant: bool = False, with_ledger: bool = False
) -> tuple[Selection, dict[str, Any]]:
    """The selection, and the context for templates/reports/period.html."""
    is_current = catch_up_for_page()
    filters = SelectionFilters(request.GET, viewer_of(request), with_tenant=with_tenant)
    selection = filters.selection(with_ledger=with_ledger, **({"tenant": tenant} if tenant else {}))
    if selection.tenant:
        timezone.activate(selection.tenant.zone)
    others = {"from": None, "to": None, "cursor": None}
    return selection, {
        "is_catching_up": not is_current,
        "period_form": filters,
        "period": selection.period,
        "zone": timezone.get_current_timezone_name(),
        "presets": [(label, changed_query(request, period=name, **others)) for name, label in PRESETS.items()],
        "kept": [(name, request.GET[name]) for name in ("by", "sort", "currency") if name in request.GET],
        "tenant": selection.tenant,
    }


def open_trends(request: HttpRequest, selection: Selection) -> Trends:
    return Trends(selection, request.GET.get("currency", ""))
