"""Finds a tenant for the routes that a switch uses on every call, where building an ORM query is much of the work."""

from django.db import connection

from billing_portal.errors import Refusal
from tenants.backend.prepared import prepared_cursor
from tenants.models import Tenant
from tenants.viewer import Viewer

_COLUMNS = [field.attname for field in Tenant._meta.concrete_fields if field.name != "settings"]
_TENANT = f"SELECT {', '.join(_COLUMNS)} FROM tenants_tenant WHERE id = %s"


def _visible_tenant(viewer: Viewer, tenant_id: int) -> Tenant | None:
    if viewer.tenant:
        return viewer.tenant if viewer.tenant.pk == tenant_id else None
    if not viewer.is_operator:
        return viewer.tenants().filter(pk=tenant_id).first()
    with prepared_cursor() as cursor:
        cursor.execute(_TENANT, [tenant_id])
        row = cursor.fetchone()
    return Tenant.from_db(connection.alias, _COLUMNS, row) if row else None


def require_tenant(viewer: Viewer, tenant_id: int) -> Tenant:
    if tenant := _visible_tenant(viewer, tenant_id):
        return tenant
    raise Refusal(f"There is no tenant with id {tenant_id}.", field="tenant_id")
