"""Leaving a tenant's context for work that needs rows which belong to no tenant."""

from contextlib import AbstractContextManager, ContextDecorator
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import DEFAULT_DB_ALIAS, connections
from django_tenants.utils import schema_context


def current_tenant_id() -> int | None:
    schema: str = connections[DEFAULT_DB_ALIAS].schema_name  # type: ignore[attr-defined]
    return None if schema == "public" else int(schema[1:])


class _PublicContext(ContextDecorator):
    """A class, as a live call enters it several times and a generator costs three times as much."""

    def __init__(self, tenant_ids: tuple[int, ...]) -> None:
        self._tenant_ids = tenant_ids
        self._switch: AbstractContextManager[object] | None = None

    def _recreate_cm(self) -> "_PublicContext":
        return _PublicContext(self._tenant_ids)

    def __enter__(self) -> None:
        if (current := current_tenant_id()) is None:
            return
        if any(tenant_id != current for tenant_id in self._tenant_ids):
            raise PermissionDenied("This belongs to another tenant.")
        self._switch = switch = schema_context("public")
        switch.__enter__()

    def __exit__(self, *exception: Any) -> None:
        if self._switch:
            self._switch.__exit__(*exception)


def public_context() -> _PublicContext:
    return _PublicContext(())


def acting_for(*tenant_ids: int) -> _PublicContext:
    """Enter the public context for work on these tenants, unless the present context is another tenant's."""
    return _PublicContext(tenant_ids)
