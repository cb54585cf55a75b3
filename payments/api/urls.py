from django.urls import URLPattern, URLResolver

from billing_portal.api.routes import resource
from payments.api import gateways
from payments.dunning import api as dunning
from payments.statements import api as statements

urlpatterns: list[URLPattern | URLResolver] = [
    *resource("api/gateways", gateways.GatewayViewSet, "api-gateway"),
    *resource("api/online-payments", gateways.OnlinePaymentViewSet, "api-online-payment"),
    *resource("api/payment-methods", gateways.SavedMethodViewSet, "api-payment-method"),
    *resource("api/automatic-payments", gateways.AutomaticPaymentViewSet, "api-automatic-payment"),
    *statements.urlpatterns,
    *dunning.urlpatterns,
]
