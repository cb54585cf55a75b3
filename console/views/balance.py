"""A tenant's balance, and what is left of this month's allowance."""

from typing import Any

from billing_portal.money import to_micros
from ledger.statements import standing_of
from tenants.models import Tenant


def balance_context(tenant: Tenant) -> dict[str, Any]:
    """For templates/console/balance.html."""
    standing = standing_of(tenant)
    plan = next((each.plan for each in standing.subscriptions if each.first_month <= standing.month), None)
    context = {"tenant": tenant, "standing": standing, "plan": plan}
    if granted := standing.allowance:
        return context | {"tokens_left": granted.tokens_left, "credit_left": granted.credit_left}
    if plan:
        # The month's allowance is granted on first use, so it is all still there.
        return context | {"tokens_left": plan.monthly_tokens, "credit_left": to_micros(plan.monthly_credit)}
    return context
