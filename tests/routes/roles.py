"""What the billing clerk, support and a reseller's people may do, written out apart from `tenants.grants`."""

from fnmatch import fnmatch
from typing import NamedTuple


class Limits(NamedTuple):
    capabilities: frozenset
    never_reads: tuple = ()  # patterns of route names, which hold whatever capability a view asks for
    never_writes: tuple = ()

    def forbids(self, route_name, method):
        patterns = self.never_reads if method == "get" else self.never_reads + self.never_writes
        return any(fnmatch(route_name, pattern) for pattern in patterns)


def _words(text, prefix=""):
    return tuple(prefix + word for word in text.split())


def _reads(text):
    return frozenset(_words(text, "read_"))


_CUSTOMERS = _reads("portal keys customers rates calls billing invoices events")
_OFFICE = _CUSTOMERS | _reads("users decks catalogue receivables rerates alerts settings")
_RESELLER = _OFFICE | _reads("rate_imports margin wholesale_account")
_RESELLERS_WORK = {
    *_words("customers users rates catalogue services invoices settings alerts webhooks", "manage_"),
    *_words("rerate_calls move_money"),
}
_OWN = {"self_service", "view_as"}

_CARRIERS = _words("""
    *supplier* *exchange-rate* routing:* reconciliation:* replay:* intake:* api-source-* api-inbox-* api-cdr-import-*
    leaks:* admin:*
""")
_OPERATORS = _CARRIERS + _words("*paddle-event* *books-check tenants:audit tenants:partner* tenants:sign-in-rules")
_OPERATORS += ("api-partner-detail", "console:seller*", "tenants:view-as-seller")
_SENDING = _words("api-authorize api-usage api-cdr-list api-cdr-batch")
_RATES = _words("rating:* repairs:* api-rate* api-deck* api-tenant-decks-* api-rerate-*")
_PEOPLE = _words("tenants:user* tenants:invite tenants:key* api-key-*")
_MONEY = _words("ledger:* invoices:* api-invoice-* api-payment-* api-top-ups api-adjustments api-tenant-*")

CLERK = Limits(
    _reads("portal customers calls billing invoices commissions catalogue receivables partners sellers")
    | {"self_service", "move_money", "manage_invoices"},
    never_reads=(*_CARRIERS, *_RATES, *_PEOPLE, "reports:margin"),
    never_writes=(*_SENDING, *_words("list detail domains close reopen", "api-tenant-"), "api-plans-*", "api-prices-*"),
)
SUPPORT = Limits(
    _OFFICE | _reads("commissions audit_log partners sellers") | _OWN,
    never_reads=(*_CARRIERS, "reports:margin", "*recipe", "rating:import"),
    never_writes=_SENDING + _RATES + _PEOPLE + _MONEY,
)
RESELLER_ADMIN = Limits(_RESELLER | _RESELLERS_WORK | _OWN, _OPERATORS, (*_SENDING, "*-band*", "*holiday*"))
RESELLER_VIEWER = Limits(_RESELLER | _OWN, _OPERATORS, _SENDING + _RATES + _PEOPLE + _MONEY)
VIEWING_AS_RESELLER = Limits(_RESELLER, _OPERATORS, RESELLER_VIEWER.never_writes)
RESELLERS_KEY = Limits(  # with calls:read and billing:read
    _reads("calls rerates alerts billing catalogue wholesale_account"), _OPERATORS, RESELLER_VIEWER.never_writes
)
CUSTOMERS_KEY = RESELLERS_KEY._replace(capabilities=_reads("calls billing"))
RESELLERS_CUSTOMER = Limits(
    _CUSTOMERS | {"self_service", "pay_own_bills", "manage_own_account", "manage_webhooks"},
    _OPERATORS,
    _SENDING + _RATES,
)
