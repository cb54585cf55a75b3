from typing import Any

from django.db.models import Q

from billing_portal import filters
from tenants import filters as of_tenants
from tenants.models import Tenant


class ByTenantFilters(filters.Filters):
    ignores_invalid = True

    tenant = of_tenants.TenantFilter()

    @property
    def chosen(self) -> Tenant | None:
        tenant: Tenant | None = self.value("tenant")
        return tenant


def _of_tenant(tenant: Any) -> Q:
    """A source is a tenant's if that is its default tenant, or if one of its rules names it."""
    return Q(tenant=tenant) | Q(pk__in=tenant.source_rules.values("source_id"))


class SourceFilters(ByTenantFilters):
    tenant = of_tenants.TenantFilter(method=filters.where(_of_tenant))
