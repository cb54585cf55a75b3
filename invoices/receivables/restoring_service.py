"""Lifting a suspension for debt once the debt is settled. No other reason for a suspension is touched."""

from invoices.online_payment import STAYS_SUSPENDED
from tenants.models import Suspension, SuspensionReason


def lift_suspension_for_debt(*tenant_ids: int) -> None:
    """Call it under the accounts' locks, whenever what they owe may have fallen."""
    suspensions = Suspension.objects.filter(tenant_id__in=tenant_ids, reason=SuspensionReason.DEBT)
    for suspension in suspensions.select_related("tenant").order_by("tenant_id"):
        if not STAYS_SUSPENDED.get()(suspension.tenant):
            suspension.tenant.lift_suspension(SuspensionReason.DEBT)
