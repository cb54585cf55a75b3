from typing import Any

from django.urls import URLPattern, re_path

from billing_portal.api.routes import route
from compat.vobiz import accounts, calls
from compat.vobiz.protocol import UnknownVobizRoute
from compat.vobiz.transactions import Transactions

_AUTH_ID = "(?P<auth_id>[^/]+)"
_UUID = "(?P<uuid>.+?)"
_CUSTOMER = f"api/v1/partner/accounts/{_AUTH_ID}"


def _account_routes(spelling: str, name: str, **options: Any) -> list[URLPattern]:
    account, options = f"api/v1/{spelling}/{_AUTH_ID}", {"for_partners": False, **options}
    return [
        route(f"{account}/cdr", calls.Calls.as_view(**options), f"{name}-calls"),
        route(f"{account}/cdr/{_UUID}", calls.OwnCall.as_view(**options), f"{name}-call"),
        route(f"{account}/balance/(?P<currency>[^/]+)", accounts.Balance.as_view(**options), f"{name}-balance"),
        route(f"{account}/transactions", Transactions.as_view(**options), f"{name}-transactions"),
    ]


urlpatterns = [
    route("api/v1/partner/me", accounts.PartnerProfile.as_view(), "vobiz-partner"),
    route("api/v1/partner/cdrs", calls.Calls.as_view(), "vobiz-partner-calls"),
    route("api/v1/partner/transactions", Transactions.as_view(), "vobiz-partner-transactions"),
    route("api/v1/partner/accounts", accounts.Customers.as_view(), "vobiz-customers"),
    route(_CUSTOMER, accounts.OneCustomer.as_view(), "vobiz-customer"),
    route(f"{_CUSTOMER}/cdrs", calls.Calls.as_view(), "vobiz-customer-calls"),
    route(f"{_CUSTOMER}/cdrs/{_UUID}", calls.OneCall.as_view(), "vobiz-customer-call"),
    route(f"{_CUSTOMER}/balance", accounts.Balance.as_view(), "vobiz-customer-balance"),
    route(f"{_CUSTOMER}/transactions", Transactions.as_view(), "vobiz-customer-transactions"),
    route(f"{_CUSTOMER}/transfer-balance", accounts.Transfer.as_view(), "vobiz-customer-transfer"),
    route("api/v1/auth/me", accounts.OwnProfile.as_view(for_partners=False), "vobiz-account"),
    *_account_routes("Account", "vobiz-account"),
    # Vobiz's documents and its published client spell this differently. The OpenAPI document lists each route once.
    *_account_routes("account", "vobiz-lower-account", schema=None),
    re_path("^api/v1/", UnknownVobizRoute.as_view(), name="vobiz-unknown"),
]
