"""Query strings, checked by serializers."""

from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request

from billing_portal.api.fields import MAX_ID
from billing_portal.errors import Refusal
from tenants.models import Tenant
from tenants.viewer import viewer_of


def id_parameter() -> serializers.IntegerField:
    return serializers.IntegerField(required=False, min_value=1, max_value=MAX_ID)


def tenant_named(request: Request, tenant_id: int | None) -> Tenant:
    """A tenant's own user need not name it."""
    viewer = viewer_of(request)
    tenant = viewer.tenants().filter(pk=tenant_id).first() if tenant_id else viewer.tenant
    if tenant is None and tenant_id:
        raise NotFound(f"There is no tenant with id {tenant_id}.")
    if tenant is None:
        raise Refusal("Say which tenant with tenant_id.", field="tenant_id")
    return tenant
