"""`/api/audit-log`."""

from rest_framework import serializers

from billing_portal import filters
from billing_portal.api.envelope import Lists, Loads
from billing_portal.api.fields import MomentField
from tenants.capabilities import Can
from tenants.filters import AuditFilters, TenantIdFilters
from tenants.models import AuditEntry


class AuditEntrySerializer(serializers.ModelSerializer[AuditEntry]):
    created_at = MomentField()

    class Meta:
        model = AuditEntry
        fields = ["id", "created_at", "actor", "action", "object_type", "object_id", "tenant_id", "before", "after"]


class AuditApiFilters(TenantIdFilters):
    object_type = AuditFilters.for_api("object_type")
    object_id = AuditFilters.for_api("object_id")
    since = filters.MomentFilter("created_at", "gte")


class AuditLogViewSet(Lists, Loads):
    """Who changed what, latest first."""

    noun, plural_noun = "Audit entry", "Audit entries"
    reads = Can.READ_AUDIT_LOG
    queryset = AuditEntry.objects.all()
    serializer_class = AuditEntrySerializer
    filterset_class = AuditApiFilters
    search_fields = AuditFilters.searched
