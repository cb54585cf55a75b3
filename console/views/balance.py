"""A tenant's balance, and what is left of this month's allowance."""

from typing import Any

from billing_portal.money import to_micros
from ledger.statements import standing_of
from tenants.models import Tenant


def balance_context(tenant: Tenant) -> dict[str, Any]:
    """For templates/console/balance.html."""
    standing = standing_of(tenant)
    context: dict[str, Any] = {"tenant": tenant, "standing": standing, "plan": standing.plan}
    if subscription := standing.subscription:
        # The month's allowance is granted on first use, so until then it is all still there.
        listed = to_micros(subscription.plan.monthly_credit) * subscription.seats
        left = standing.allowance.credit_left if standing.allowance else listed
        context |= {"credit_left": left, "has_plan_credit": bool(left or listed)}
    return context
