"""Finds the key and the tenant of each live call's requests, where building an ORM query is much of the work."""

from collections.abc import Sequence
from typing import Any, Generic, TypeVar

from django.db.models import Model

from billing_portal.errors import Refusal
from tenants.backend.prepared import run_remembered, stored_row
from tenants.backend.statements import Query
from tenants.models import ApiKey, Partner, Tenant
from tenants.viewer import Viewer

Row = TypeVar("Row", bound=Model)


class _Columns(Generic[Row]):
    def __init__(self, model: type[Row], *, deferred: str = "") -> None:
        self.model = model
        self.names = [field.attname for field in model._meta.concrete_fields if field.name != deferred]
        self.sql = ", ".join(f"{model._meta.db_table}.{name}" for name in self.names)

    def load(self, values: Sequence[Any]) -> Row:
        """From the first values, one for each name."""
        return stored_row(self.model, self.names, values)


_KEY, _PARTNER, _TENANT = _Columns(ApiKey), _Columns(Partner), _Columns(Tenant, deferred="settings")
_TENANT_BY_ID = f"SELECT {_TENANT.sql} FROM tenants_tenant WHERE id = %s"
_KEY_BY_HASH = f"""
    SELECT {_KEY.sql}, {_PARTNER.sql}, {_TENANT.sql} FROM tenants_apikey
    LEFT JOIN tenants_partner ON tenants_partner.id = tenants_apikey.partner_id
    LEFT JOIN tenants_tenant ON tenants_tenant.id = tenants_apikey.tenant_id
    WHERE token_hash = %s"""


def key_with_hash(token_hash: str) -> ApiKey | None:
    """With its owner. PostgreSQL is asked for every request, so a revoked key stops at once on every node."""
    if not (row := _one_row(_KEY_BY_HASH, token_hash)):
        return None
    key, owners = _KEY.load(row), row[len(_KEY.names) :]
    key._state.fields_cache.update(tenant=None, partner=None)
    if key.partner_id:
        key.partner = _PARTNER.load(owners)
    if key.tenant_id:
        key.tenant = _TENANT.load(owners[len(_PARTNER.names) :])
    return key


def tenant_query(tenant_id: int) -> Query:
    """What `require_tenant` asks for the operator."""
    return _TENANT_BY_ID, [tenant_id]


def require_tenant(viewer: Viewer, tenant_id: int) -> Tenant:
    if tenant := _visible_tenant(viewer, tenant_id):
        return tenant
    raise Refusal(f"There is no tenant with id {tenant_id}.", field="tenant_id")


def _visible_tenant(viewer: Viewer, tenant_id: int) -> Tenant | None:
    if viewer.tenant:
        return viewer.tenant if viewer.tenant.pk == tenant_id else None
    if not viewer.is_operator:
        return viewer.tenants().filter(pk=tenant_id).first()
    row = _one_row(_TENANT_BY_ID, tenant_id)
    return _TENANT.load(row) if row else None


def _one_row(statement: str, value: int | str) -> Sequence[Any] | None:
    rows = run_remembered(statement, value)
    return rows[0] if rows else None
