from typing import Any

from django.http import HttpRequest

from tenants.viewer import viewer_of


def viewer(request: HttpRequest) -> dict[str, Any]:
    return {"viewer": viewer_of(request)}


def brand(request: HttpRequest) -> dict[str, Any]:
    return {"brand": {"name": "Billing Portal", "logo_url": None}}
