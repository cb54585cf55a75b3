from alerts.api.alerts import AlertViewSet
from alerts.api.recipients import RecipientViewSet
from alerts.api.rules import RuleViewSet
from billing_portal.api.routes import resource

urlpatterns = [
    *resource("api/alerts", AlertViewSet, "api-alert"),
    *resource("api/alert-rules", RuleViewSet, "api-alert-rule"),
    *resource("api/alert-recipients", RecipientViewSet, "api-alert-recipient"),
]
