from datetime import datetime
from typing import Any

from django import template

from billing_portal.ui.formats import moment, weekday
from rating.matching import HOLIDAYS_NEVER
from rating.models import Holiday, TimeBand
from rating.terms import Terms
from tenants.models import Tenant

register = template.Library()


@register.inclusion_tag("rating/band_moment.html")
def band_moment(terms: Terms, tenant: Tenant, at: datetime, stored_at: datetime | None = None) -> dict[str, Any]:
    """Rows of a `dl` with what time bands go by: the tenant's clock, and its holiday."""
    local = at.astimezone(tenant.zone)
    holiday = Holiday.objects.filter(date=local.date(), country__in=("", tenant.country)).order_by("country").last()
    # A holiday may also be why a call has no band.
    if not terms.time_band and not (holiday and TimeBand.objects.filter(on_holidays=HOLIDAYS_NEVER).exists()):
        return {}
    return {
        "clock": f"{weekday(local)} {moment(at, tenant.zone)}",
        "zone": str(tenant.zone),
        "holiday": holiday,
        "was_added_later": stored_at and holiday and holiday.created_at and holiday.created_at > stored_at,
    }
