from tests.routes.rules import NOBODY, OPERATORS, Route, each

ROUTES = {
    **each("list rule-list rule-general recipient-list", Route(OPERATORS), "api-alert-"),
    "api-alert-detail": Route(OPERATORS, pk="alert.pk"),
    **each("dismiss send-again", Route(NOBODY, pk="alert.pk"), "api-alert-"),
    "api-alert-dismiss-many": Route(NOBODY),
    "api-alert-rule-detail": Route(OPERATORS, pk="alert_rule.pk"),
    "api-alert-recipient-detail": Route(OPERATORS, pk="recipient.pk"),
    "api-alert-recipient-test": Route(NOBODY, pk="recipient.pk"),
}
