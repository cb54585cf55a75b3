from tests.cdrs.sample_calls import WHOLE_CALL
from tests.routes.rules import ADMIN, KEYS, NOBODY, PARTNER_KEY, SIGNED_IN, TENANT_KEY, Route, each

_CUSTOMER = {"auth_id": "tenant.auth_id"}

ROUTES = {
    **each("list older totals", Route(SIGNED_IN), "explorer:"),
    "explorer:call": Route(SIGNED_IN, pk="call.pk"),
    "api-cdr-list": Route(SIGNED_IN | KEYS, ADMIN | KEYS, body=lambda side: WHOLE_CALL | {"tenant_id": side.tenant.pk}),
    "api-cdr-detail": Route(SIGNED_IN | KEYS, pk="call.pk"),
    **each("zpbx-calls zpbx-numbers", Route(KEYS)),
    "zpbx-call": Route(KEYS, id="call.pk"),
    "zpbx-balance": Route(TENANT_KEY, refuses_with=400),
    "zpbx-rate": Route(TENANT_KEY, refuses_with=400, query=lambda side: {"destination": "14085550199"}),
    **each("zpbx-unknown vobiz-unknown", Route(NOBODY, NOBODY)),
    **each("partner partner-calls partner-transactions customers", Route(PARTNER_KEY, NOBODY), "vobiz-"),
    **each("customer customer-calls customer-balance customer-transactions", Route(PARTNER_KEY, **_CUSTOMER), "vobiz-"),
    "vobiz-customer-call": Route(PARTNER_KEY, uuid="call.uuid", **_CUSTOMER),
    "vobiz-customer-transfer": Route(NOBODY, NOBODY, **_CUSTOMER),
    "vobiz-account": Route(TENANT_KEY),
}
for _account in ("vobiz-account-", "vobiz-lower-account-"):
    ROUTES |= each("calls transactions", Route(TENANT_KEY, **_CUSTOMER), _account)
    ROUTES[f"{_account}call"] = Route(TENANT_KEY, uuid="call.uuid", **_CUSTOMER)
    ROUTES[f"{_account}balance"] = Route(TENANT_KEY, currency="tenant.currency", **_CUSTOMER)
