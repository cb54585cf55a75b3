from billing_portal.api.routes import resource, route
from invoices.api.commissions import CommissionRateViewSet, CommissionViewSet
from invoices.api.details import BillingDetailsViewSet, InvoiceSettingsViewSet
from invoices.api.numbering import NumberingViewSet
from invoices.api.payments import PaymentViewSet, TopUpReversalView
from invoices.api.receivables import ReceivableViewSet
from invoices.api.runs import BillingRunViewSet
from invoices.api.tax import TaxRateViewSet, TaxReportViewSet
from invoices.api.views import InvoiceViewSet
from invoices.exports.api import urlpatterns as accounting

urlpatterns = [
    *accounting,
    *resource("api/invoices", InvoiceViewSet, "api-invoice"),
    *resource("api/billing-runs", BillingRunViewSet, "api-billing-run"),
    *resource("api/payments", PaymentViewSet, "api-payment"),
    *resource("api/receivables", ReceivableViewSet, "api-receivable"),
    *resource("api/numbering", NumberingViewSet, "api-numbering"),
    *resource("api/commissions", CommissionViewSet, "api-commission"),
    *resource("api/commission-rates", CommissionRateViewSet, "api-commission-rate"),
    *resource("api/invoice-settings", InvoiceSettingsViewSet, "api-invoice-settings"),
    *resource("api/tax-rates", TaxRateViewSet, "api-tax-rate"),
    route("api/tax-report", TaxReportViewSet.as_view({"get": "retrieve"}), "api-tax-report"),
    route(
        "api/tenants/(?P<pk>[0-9]{1,18})/billing-details",
        BillingDetailsViewSet.as_view({"get": "retrieve", "put": "update", "patch": "partial_update"}, detail=True),
        "api-billing-details",
    ),
    route("api/ledger/entries/(?P<pk>[0-9]{1,18})/reverse", TopUpReversalView.as_view(), "api-entries-reverse"),
]
