"""Lifting a suspension for debt once the debt is settled. No other reason for a suspension is touched."""

from invoices.models import Invoice
from tenants.models import Suspension, SuspensionReason


def lift_suspension_for_debt(tenant_id: int) -> None:
    """Call it under the account's lock, after money or a credit note has settled invoices."""
    suspension = Suspension.objects.filter(tenant_id=tenant_id, reason=SuspensionReason.DEBT).first()
    if suspension and not Invoice.objects.overdue().filter(tenant_id=tenant_id).exists():
        suspension.tenant.lift_suspension(SuspensionReason.DEBT)
