"""Which rule holds for a tenant."""

from alerts.kinds import DEFINITIONS
from alerts.models import AlertRule
from tenants.models import Tenant


class Rules:
    """The rules of one kind: a tenant's own, else the operator's for all, else the default."""

    def __init__(self, kind: str) -> None:
        self._own = {rule.tenant_id: rule for rule in AlertRule.objects.filter(kind=kind)}
        self.general = self._own.get(None) or AlertRule(kind=kind, **DEFINITIONS[kind].defaults)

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
        return AlertRule(tenant=tenant, **{name: getattr(rule, name) for name in copied})
