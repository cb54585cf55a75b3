from django.db.models import QuerySet
from rest_framework import serializers

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates
from billing_portal.api.fields import MomentField
from tenants.capabilities import Can
from tenants.models import Partner
from tenants.viewer import viewer_of


class PartnerSerializer(serializers.ModelSerializer[Partner]):
    created_at = MomentField(read_only=True)
    updated_at = MomentField(read_only=True)

    class Meta:
        model = Partner
        fields = ["id", "name", "email", "auth_id", "created_at", "updated_at"]


class PartnerViewSet(Lists, Creates, Loads, Updates, Deletes):
    """Agents who earn a commission. A tenant joins one through its `partner_id`."""

    noun = "Partner"
    reads = Can.READ_CUSTOMERS
    writes = Can.MANAGE_PARTNERS
    is_created_with_its_reply = True
    serializer_class = PartnerSerializer
    search_fields = ["name", "email", "auth_id"]

    def get_queryset(self) -> QuerySet[Partner]:
        return viewer_of(self.request).partners()
