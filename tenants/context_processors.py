from typing import Any

from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from tenants.branding import brand_for
from tenants.viewer import viewer_of


def viewer(request: HttpRequest) -> dict[str, Any]:
    return {"viewer": viewer_of(request)}


def brand(request: HttpRequest) -> dict[str, Any]:
    return {"brand": SimpleLazyObject(lambda: brand_for(request))}
