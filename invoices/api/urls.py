from billing_portal.api.routes import resource
from invoices.api.views import InvoiceViewSet, PaymentViewSet

urlpatterns = [
    *resource("api/invoices", InvoiceViewSet, "api-invoice"),
    *resource("api/payments", PaymentViewSet, "api-payment"),
]
