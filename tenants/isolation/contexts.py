"""A reseller's context, and leaving it or a tenant's for work that needs rows which neither may see."""

from contextlib import AbstractContextManager, ContextDecorator, nullcontext
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import DEFAULT_DB_ALIAS, connections
from django_tenants.utils import schema_context

from tenants.backend.base import RESOLD_SCHEMA


@dataclass(frozen=True)
class ResellerPath:
    """Stands where django-tenants expects a tenant, and so chooses the search path `t7, resold, public`."""

    wholesale_tenant_id: int
    views_schema = RESOLD_SCHEMA

    @property
    def schema_name(self) -> str:
        return f"t{self.wholesale_tenant_id}"


def current_tenant_id() -> int | None:
    connection: Any = connections[DEFAULT_DB_ALIAS]
    is_tenants = connection.schema_name != "public" and not isinstance(connection.tenant, ResellerPath)
    return int(connection.schema_name[1:]) if is_tenants else None


def _are_within_context(connection: Any, tenant_ids: tuple[int, ...]) -> bool:
    # A reseller's path is named after its wholesale tenant, whose prices are the reseller's costs.
    others = set(tenant_ids) - {int(connection.schema_name[1:])}
    if not others or not isinstance(connection.tenant, ResellerPath):
        return not others
    with connection.cursor() as cursor:
        cursor.execute("SELECT count(*) FROM tenants_tenant WHERE id = ANY(%s)", [list(others)])
        return bool(cursor.fetchone()[0] == len(others))


class _PublicContext(ContextDecorator):
    """A class, as a live call enters it several times and a generator costs three times as much."""

    def __init__(self, tenant_ids: tuple[int, ...]) -> None:
        self._tenant_ids = tenant_ids
        self._switch: AbstractContextManager[object] | None = None

    def _recreate_cm(self) -> "_PublicContext":
        return _PublicContext(self._tenant_ids)

    def __enter__(self) -> None:
        connection: Any = connections[DEFAULT_DB_ALIAS]
        if connection.schema_name == "public":
            return
        if not _are_within_context(connection, self._tenant_ids):
            raise PermissionDenied("This belongs to another tenant.")
        self._switch = switch = schema_context("public")
        switch.__enter__()

    def __exit__(self, *exception: Any) -> None:
        if self._switch:
            self._switch.__exit__(*exception)


def public_context() -> _PublicContext:
    return _PublicContext(())


def acting_for(*tenant_ids: int) -> _PublicContext:
    """The public context for work on these tenants, unless the present one is another tenant's or seller's."""
    return _PublicContext(tenant_ids)


def beyond_reseller() -> AbstractContextManager[None]:
    """The public context in place of a reseller's. A tenant's stays as it is."""
    connection: Any = connections[DEFAULT_DB_ALIAS]
    return public_context() if isinstance(connection.tenant, ResellerPath) else nullcontext()
