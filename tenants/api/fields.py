from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from billing_portal.api.fields import IdField
from tenants.models import Partner, Seller, Tenant
from tenants.viewer import viewer_of


class TenantIdField(IdField):
    """`tenant_id` in a request: one of the tenants that the viewer may see."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{"source": "tenant", **kwargs})

    def get_queryset(self) -> QuerySet[Tenant]:
        return viewer_of(self.context.get("request")).tenants()


class PartnerIdField(IdField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{"source": "partner", **kwargs})

    def get_queryset(self) -> QuerySet[Partner]:
        return viewer_of(self.context.get("request")).partners()


class SellerIdField(IdField):
    """Left out of a new row, it is the viewer's own seller."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{"source": "seller", "required": False, **kwargs})

    def get_queryset(self) -> QuerySet[Seller]:
        return viewer_of(self.context.get("request")).sellers()


class TenantSummarySerializer(serializers.ModelSerializer[Tenant]):
    """The tenant as other records embed it."""

    class Meta:
        model = Tenant
        fields = ["id", "name", "slug", "status", "timezone", "country", "currency"]
        read_only_fields = fields
