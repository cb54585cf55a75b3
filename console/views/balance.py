"""A tenant's balance, and what is left of this month's allowance."""

from typing import Any

from ledger.statements import standing_of
from tenants.models import Tenant


def balance_context(tenant: Tenant) -> dict[str, Any]:
    """For templates/console/balance.html."""
    standing = standing_of(tenant)
    context = {"tenant": tenant, "standing": standing, "plan": standing.plan, "granted": standing.this_month}
    if allowance := standing.allowance:
        return context | {"tokens_left": allowance.tokens_left, "credit_left": allowance.credit_left}
    if granted := standing.this_month:
        # The month's allowance is granted on first use, so it is all still there.
        return context | {"tokens_left": granted.tokens, "credit_left": granted.credit}
    return context
