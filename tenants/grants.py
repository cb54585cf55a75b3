"""Which capabilities each role and each key scope has. What is not listed here is refused."""

from collections.abc import Iterable
from functools import lru_cache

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
        Can.MANAGE_WEBHOOKS,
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
    Role.TENANT_ADMIN: _CUSTOMER_READS
    | {Can.SELF_SERVICE, Can.PAY_OWN_BILLS, Can.MANAGE_OWN_ACCOUNT, Can.MANAGE_WEBHOOKS},
}

# No scope has SELF_SERVICE, by which keys are issued, or what spans every area, such as the audit log.
OF_SCOPE: dict[str, Capabilities] = {
    Scope.CUSTOMERS_READ: frozenset({Can.READ_CUSTOMERS, Can.READ_USERS, Can.READ_PARTNERS}),
    Scope.CUSTOMERS_WRITE: frozenset({Can.MANAGE_CUSTOMERS, Can.MANAGE_USERS, Can.MANAGE_PARTNERS}),
    Scope.RATES_READ: frozenset({Can.READ_RATES, Can.READ_DECKS, Can.READ_RATE_IMPORTS}),
    Scope.RATES_WRITE: frozenset({Can.MANAGE_RATES, Can.MANAGE_SUPPLIERS}),
    Scope.BILLING_READ: frozenset({Can.READ_BILLING, Can.READ_CATALOGUE, Can.READ_WHOLESALE_ACCOUNT}),
    Scope.BILLING_WRITE: frozenset(
        {Can.MOVE_MONEY, Can.MANAGE_CATALOGUE, Can.MANAGE_SERVICES, Can.MANAGE_NUMBER_STOCK}
    ),
    Scope.INVOICES_READ: frozenset(
        {Can.READ_INVOICES, Can.READ_RECEIVABLES, Can.READ_COMMISSIONS, Can.READ_SETTINGS, Can.READ_SELLERS}
    ),
    Scope.INVOICES_WRITE: frozenset({Can.MANAGE_INVOICES, Can.MANAGE_SETTINGS, Can.MANAGE_SELLERS}),
    Scope.CALLS_READ: frozenset({Can.READ_CALLS, Can.READ_RERATES, Can.READ_INTAKE}),
    Scope.CALLS_READ_COST: frozenset({Can.READ_BUY_SIDE, Can.READ_MARGIN}),
    Scope.CALLS_WRITE: frozenset({Can.SEND_CALLS, Can.IMPORT_CALLS, Can.READ_IMPORTS}),
    Scope.CALLS_MANAGE: frozenset({Can.RERATE_CALLS, Can.MANAGE_INTAKE, Can.MANAGE_ALERTS}),
    # A switch may hold calls:read, and whoever breaks into it must not learn the limits that catch fraud.
    Scope.EVENTS_READ: frozenset({Can.READ_EVENTS, Can.READ_ALERTS}),
    Scope.EVENTS_WRITE: frozenset({Can.MANAGE_WEBHOOKS}),
    Scope.METRICS_READ: frozenset({Can.READ_METRICS}),
}

# A key has these only with this scope too. Suppliers are costs, and so may be the raw rows in the inbox.
ALSO_TAKES: dict[Can, Scope] = dict.fromkeys(
    (Can.MANAGE_SUPPLIERS, Can.READ_INTAKE, Can.MANAGE_INTAKE), Scope.CALLS_READ_COST
)

# Whatever its scopes, a key can do no more than this, by whose it is.
OPERATOR_KEY_LIMIT = _OPERATOR
SELLER_KEY_LIMIT = _SELLER_READS | _SELLER_WRITES
PARTNER_KEY_LIMIT = _PARTNER_READS | {Can.SEND_CALLS}
TENANT_KEY_LIMIT = _CUSTOMER_READS | {Can.SEND_CALLS}


def of_scopes(scopes: Iterable[str]) -> Capabilities:
    return _of_scopes(frozenset(scopes))


@lru_cache(maxsize=256)
def _of_scopes(scopes: frozenset[str]) -> Capabilities:
    granted = frozenset().union(*(OF_SCOPE.get(scope, ()) for scope in scopes))
    return granted - {capability for capability, scope in ALSO_TAKES.items() if scope not in scopes}


def scope_granting(capability: Can | None) -> str:
    """Empty if no scope does."""
    return next((scope for scope, granted in OF_SCOPE.items() if capability in granted), "")
