"""Which rule holds for a tenant."""

from django.db.models import QuerySet

from alerts.kinds import DEFINITIONS, AlertKind
from alerts.models import AlertRule
from tenants.models import OPERATOR_SELLER_ID, Tenant


def kinds_for(seller_id: int) -> list[str]:
    """A reseller has no sources."""
    return [kind for kind in AlertKind.values if seller_id == OPERATOR_SELLER_ID or kind != AlertKind.SILENT_SOURCE]


class Rules:
    """One seller's rules of one kind: a tenant's own, else that for all, else the default."""

    def __init__(self, kind: str, seller_id: int = OPERATOR_SELLER_ID) -> None:
        self.seller_id = seller_id
        self._own = {rule.tenant_id: rule for rule in AlertRule.objects.filter(kind=kind, seller_id=seller_id)}
        self.general = self._own.get(None) or AlertRule(kind=kind, seller_id=seller_id, **DEFINITIONS[kind].defaults)

    @property
    def is_resellers(self) -> bool:
        return self.seller_id != OPERATOR_SELLER_ID

    def billed_tenants(self) -> QuerySet[Tenant]:
        """Those whose balance and prices are this seller's business."""
        if self.is_resellers:
            return Tenant.objects.filter(seller_id=self.seller_id)
        return Tenant.objects.filter(seller__wholesale_tenant=None)

    def of(self, tenant_id: int | None) -> AlertRule:
        return self._own.get(tenant_id, self.general)

    def enabled(self) -> list[AlertRule]:
        return [rule for rule in (self.general, *self._own.values()) if rule.is_enabled]

    def to_edit(self, tenant: Tenant | None) -> AlertRule:
        """The tenant's own rule, or an unsaved one that starts as a copy of the general rule."""
        rule = self.of(tenant.pk if tenant else None)
        if tenant is None or rule.tenant_id:
            return rule
        copied = ("kind", "is_enabled", "threshold", "minimum", "prefixes", "suspends", "tells_tenant")
        return AlertRule(tenant=tenant, seller_id=self.seller_id, **{name: getattr(rule, name) for name in copied})
