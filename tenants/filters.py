"""Filters for lists of what belongs to tenants."""

from typing import Any

from django_filters import Filter

from billing_portal.ui.forms import TenantField
from tenants.models import Tenant


class TenantFilter(Filter):
    """A picker of the tenants that its set's viewer may see."""

    def field_class(self, **options: Any) -> TenantField:
        viewer = self.parent.viewer
        return TenantField(viewer.tenants() if viewer else Tenant.objects.all(), **options)

    def filter(self, rows: Any, tenant: Tenant | None) -> Any:
        return super().filter(rows, tenant and tenant.pk)
