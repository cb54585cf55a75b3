from tests.routes.rules import NOBODY, OPERATORS, SIGNED_IN, USERS, Route, each

ROUTES = {
    **each("usage quality capacity", Route(SIGNED_IN), "reports:api-"),
    "reports:api-margin": Route(OPERATORS),
    **each("explorer:api-search explorer:api-totals api-overview", Route(SIGNED_IN)),
    "explorer:api-call": Route(SIGNED_IN, pk="call.pk"),
    "exports:api-file": Route(SIGNED_IN, list_name=lambda side: "calls"),
    "exports:api-list": Route(SIGNED_IN, USERS),
    **each("detail download", Route(NOBODY, NOBODY, pk="export.pk"), "exports:api-"),
    "reconciliation:api-list": Route(OPERATORS),
    **each("detail differences dispute", Route(OPERATORS, pk="bill.pk"), "reconciliation:api-"),
    "reconciliation:api-answers": Route(NOBODY, pk="bill.pk"),
}
