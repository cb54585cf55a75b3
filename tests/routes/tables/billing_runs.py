from tests.routes.rules import NOBODY, OPERATORS, Route, each

ROUTES = {
    "api-billing-run-list": Route(OPERATORS),
    "api-billing-run-detail": Route(OPERATORS, pk="billing_run.pk"),
    **each("draft issue", Route(NOBODY, pk="billing_run.pk"), "api-billing-run-"),
}
