from typing import Any

from django import template

from rating.models import Holiday

register = template.Library()


@register.inclusion_tag("rating/band_moment.html")
def band_moment(call: Any = None, *, tenant: Any = None, at: Any = None) -> dict[str, Any]:
    """What chose a time band: the tenant's clock and its holiday. For a stored call, or for a `tenant` at a moment."""
    tenant, at = (call.tenant, call.started_at) if call else (tenant, at)
    local = at.astimezone(tenant.zone)
    holiday = Holiday.objects.filter(date=local.date(), country__in=("", tenant.country)).order_by("country").last()
    return {
        "clock": f"{local:%A} {local.day} {local:%b %Y, %H:%M:%S}",
        "zone": str(tenant.zone),
        "holiday": holiday,
        "was_added_later": call and holiday and holiday.created_at and holiday.created_at > call.created_at,
    }
