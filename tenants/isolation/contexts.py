"""Leaving a tenant's context for work that needs rows which belong to no tenant."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied
from django.db import connection
from django_tenants.utils import schema_context


def current_tenant_id() -> int | None:
    schema: str = connection.schema_name  # type: ignore[attr-defined]
    return None if schema == "public" else int(schema[1:])


@contextmanager
def public_context() -> Iterator[None]:
    if current_tenant_id() is None:
        yield
    else:
        with schema_context("public"):
            yield


@contextmanager
def acting_for(*tenant_ids: int) -> Iterator[None]:
    """Enter the public context for work on these tenants, unless the present context is another tenant's."""
    current = current_tenant_id()
    if current is not None and any(tenant_id != current for tenant_id in tenant_ids):
        raise PermissionDenied("This belongs to another tenant.")
    with public_context():
        yield
