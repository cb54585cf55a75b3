"""Finds the wholesale tenant behind a reseller's customer. The operator's own tenants cost no query."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any, Protocol

from django.db.models import QuerySet

from tenants.backend.prepared import one_of, run_prepared, stored_row
from tenants.isolation.contexts import public_context
from tenants.models import OPERATOR_SELLER_ID, Tenant

# What pricing and authorising ask of one.
WHOLESALE_COLUMNS = (
    "id",
    "seller_id",
    "status",
    "country",
    "timezone",
    "currency",
    "rounding_mode",
    "rounding_places",
    "closes_at",
)
_OF_SELLERS = f"""
    SELECT seller.id, {", ".join(f"tenant.{name}" for name in WHOLESALE_COLUMNS)}
    FROM tenants_seller AS seller JOIN tenants_tenant AS tenant ON tenant.id = seller.wholesale_tenant_id
    WHERE seller.id =
"""


class OfASeller(Protocol):
    """Such as a tenant or a deck."""

    @property
    def seller_id(self) -> int: ...


def stored_wholesale_tenant(values: Sequence[Any]) -> Tenant:
    return stored_row(Tenant, WHOLESALE_COLUMNS, values)


def wholesale_tenants(seller_ids: Iterable[int]) -> dict[int, Tenant]:
    """By seller, for those that are resellers."""
    if not (others := set(seller_ids) - {OPERATOR_SELLER_ID}):
        return {}
    wanted, parameter = one_of(others)
    with public_context():
        return {row[0]: stored_wholesale_tenant(row[1:]) for row in run_prepared(_OF_SELLERS + wanted, [parameter])}


def wholesale_tenant_of(owned: OfASeller) -> Tenant | None:
    """None unless it is a reseller's. Only `WHOLESALE_COLUMNS` are read."""
    return wholesale_tenants([owned.seller_id]).get(owned.seller_id)


def operators_tenants() -> QuerySet[Tenant]:
    """All but the resellers' customers, whose payments are no revenue of the operator's."""
    return Tenant.objects.filter(seller__wholesale_tenant=None)


def with_wholesale_tenants(tenant_ids: Collection[int]) -> set[int]:
    """The accounts that these tenants' calls are charged to."""
    with public_context():
        behind = Tenant.objects.filter(pk__in=tenant_ids).values_list("seller__wholesale_tenant_id", flat=True)
        return {*tenant_ids, *filter(None, behind.distinct())}


def with_resold_customers(tenant_ids: Collection[int]) -> list[int]:
    """The tenants whose calls are charged to these."""
    customers = Tenant.objects.filter(seller__wholesale_tenant__in=tenant_ids)
    return [*tenant_ids, *customers.values_list("pk", flat=True)]
