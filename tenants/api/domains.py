"""`/api/tenants/{id}/domains`."""

from typing import Any

from rest_framework import serializers

from billing_portal.api.envelope import Loads, Updates
from billing_portal.api.fields import ListField
from tenants.capabilities import Can
from tenants.changing import change_tenant
from tenants.models import Tenant

MOST_DOMAINS = 100


class TenantDomainsSerializer(serializers.Serializer[Tenant]):
    domains = ListField(
        child=serializers.CharField(max_length=255), max_length=MOST_DOMAINS, help_text="The primary one comes first."
    )

    def to_representation(self, tenant: Tenant) -> dict[str, Any]:
        return {"domains": list(tenant.domains.order_by("-is_primary", "pk").values_list("domain", flat=True))}

    def update(self, tenant: Tenant, values: dict[str, Any]) -> Tenant:
        return change_tenant(tenant, values)


class TenantDomainsViewSet(Loads, Updates):
    """All of a tenant's own sign-in addresses. They are replaced whole."""

    noun = "Domains"
    reads, writes = Can.READ_CUSTOMERS, Can.MANAGE_CUSTOMERS
    queryset = Tenant.objects.all()
    serializer_class = TenantDomainsSerializer
    filter_backends = []
