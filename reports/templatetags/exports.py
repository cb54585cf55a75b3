from typing import Any

from django import template
from django.urls import reverse

from billing_portal.languages import say
from tenants.contributions import LISTS
from tenants.viewer import viewer_of

register = template.Library()

_FORMATS = {"csv": "CSV", "xlsx": "Excel"}


@register.inclusion_tag("exports/button.html", takes_context=True)
def export_button(context: template.Context, *list_names: str, **filters: Any) -> dict[str, Any]:
    """Exports with the page's own query string. Keywords add the filters that its address holds in the path."""
    query = context["request"].GET.dict() | filters
    query.pop("cursor", None)
    links = [
        (
            say("{list} as {format}", list=say(LISTS[name].title), format=label),
            reverse("exports:export", args=[name, file_format], query=query),
        )
        for name in list_names
        if LISTS[name].is_open_to(viewer_of(context["request"]))
        for file_format, label in _FORMATS.items()
    ]
    return {"links": links}
