"""Which capabilities each role and each key scope has. What is not listed here is refused."""

from collections.abc import Iterable

from tenants.capabilities import Can
from tenants.models import Role, Scope

Capabilities = frozenset[Can]

READING = frozenset(capability for capability in Can if capability.only_reads)

_CUSTOMER_READS = frozenset(
    {
        Can.READ_PORTAL,
        Can.READ_KEYS,
        Can.READ_CUSTOMERS,
        Can.READ_RATES,
        Can.READ_CALLS,
        Can.READ_BILLING,
        Can.READ_INVOICES,
        Can.READ_EVENTS,
    }
)
_PARTNER_READS = _CUSTOMER_READS | {Can.READ_COMMISSIONS}
_OPERATOR = frozenset(Can) - {Can.PAY_OWN_BILLS, Can.MANAGE_OWN_ACCOUNT, Can.READ_WHOLESALE_ACCOUNT}
_SELLER_READS = _CUSTOMER_READS | {
    Can.READ_USERS,
    Can.READ_DECKS,
    Can.READ_RATE_IMPORTS,
    Can.READ_CATALOGUE,
    Can.READ_RECEIVABLES,
    Can.READ_RERATES,
    Can.READ_ALERTS,
    Can.READ_SETTINGS,
    Can.READ_MARGIN,
    Can.READ_WHOLESALE_ACCOUNT,
}
_SELLER_WRITES = frozenset(
    {
        Can.MANAGE_CUSTOMERS,
        Can.MANAGE_USERS,
        Can.MANAGE_RATES,
        Can.RERATE_CALLS,
        Can.MANAGE_CATALOGUE,
        Can.MANAGE_SERVICES,
        Can.MOVE_MONEY,
        Can.MANAGE_INVOICES,
        Can.MANAGE_SETTINGS,
        Can.MANAGE_ALERTS,
    }
)
_CLERK = frozenset(
    {
        Can.READ_PORTAL,
        Can.READ_CUSTOMERS,
        Can.READ_CALLS,
        Can.READ_BILLING,
        Can.READ_INVOICES,
        Can.READ_COMMISSIONS,
        Can.READ_CATALOGUE,
        Can.READ_RECEIVABLES,
        Can.READ_PARTNERS,
        Can.READ_SELLERS,
        Can.SELF_SERVICE,
        Can.MOVE_MONEY,
        Can.MANAGE_INVOICES,
    }
)
_SUPPORT_READS = (_SELLER_READS - {Can.READ_RATE_IMPORTS, Can.READ_MARGIN, Can.READ_WHOLESALE_ACCOUNT}) | {
    Can.READ_COMMISSIONS,
    Can.READ_AUDIT_LOG,
    Can.READ_PARTNERS,
    Can.READ_SELLERS,
}

OF_ROLE: dict[str, Capabilities] = {
    Role.OPERATOR_ADMIN: _OPERATOR,
    Role.OPERATOR_VIEWER: (_OPERATOR & READING) | {Can.SELF_SERVICE, Can.VIEW_AS},
    Role.BILLING_CLERK: _CLERK,
    Role.SUPPORT: _SUPPORT_READS | {Can.SELF_SERVICE, Can.VIEW_AS},
    Role.SELLER_ADMIN: _SELLER_READS | _SELLER_WRITES | {Can.SELF_SERVICE, Can.VIEW_AS},
    Role.SELLER_VIEWER: _SELLER_READS | {Can.SELF_SERVICE, Can.VIEW_AS},
    Role.PARTNER: _PARTNER_READS | {Can.SELF_SERVICE},
    Role.TENANT_USER: _CUSTOMER_READS | {Can.SELF_SERVICE, Can.PAY_OWN_BILLS},
    Role.TENANT_ADMIN: _CUSTOMER_READS | {Can.SELF_SERVICE, Can.PAY_OWN_BILLS, Can.MANAGE_OWN_ACCOUNT},
}

OF_SCOPE: dict[str, Capabilities] = {
    Scope.CALLS_READ: frozenset({Can.READ_CALLS}),
    Scope.CALLS_READ_COST: frozenset({Can.READ_BUY_SIDE, Can.READ_MARGIN}),
    Scope.CALLS_WRITE: frozenset({Can.SEND_CALLS, Can.IMPORT_CALLS, Can.READ_IMPORTS}),
    Scope.BILLING_READ: frozenset({Can.READ_BILLING}),
    Scope.METRICS_READ: frozenset({Can.READ_METRICS}),
}

# Whatever its scopes, a key can do no more than this, by whose it is.
OPERATOR_KEY_LIMIT = _OPERATOR
SELLER_KEY_LIMIT = _SELLER_READS | _SELLER_WRITES
PARTNER_KEY_LIMIT = _PARTNER_READS | {Can.SEND_CALLS}
TENANT_KEY_LIMIT = _CUSTOMER_READS | {Can.SEND_CALLS}


def of_scopes(scopes: Iterable[str]) -> Capabilities:
    return frozenset().union(*(OF_SCOPE.get(scope, ()) for scope in scopes))


def scope_granting(capability: Can | None) -> str:
    """Empty if no scope does."""
    return next((scope for scope, granted in OF_SCOPE.items() if capability in granted), "")
