"""The root URLs. Apps are named by dotted string, as this package imports none of them."""

from django.contrib import admin
from django.urls import include, path

URL_MODULES = [
    # First, as patterns are tried in order and a switch asks for these two on every call.
    "cdrs.api.urls",
    "ledger.api.urls",
    "compat.urls",
    "tenants.urls",
    "events.urls",
    "events.api.urls",
    "tenants.api.urls",
    "rating.urls",
    "rating.api.urls",
    "ledger.urls",
    "cdrs.intake.urls",
    "cdrs.intake.api.urls",
    "cdrs.repairs.urls",
    "cdrs.explorer.urls",
    "reports.urls",
    "alerts.urls",
    "alerts.api.urls",
    "reports.exports.urls",
    "reports.feeds.urls",
    "reports.leaks.urls",
    "reports.reconciliation.urls",
    "reports.replay.urls",
    "reports.routing.urls",
    "invoices.urls",
    "invoices.api.urls",
    "payments.urls",
    "payments.api.urls",
    "billing_portal.api.urls",
    "console.urls",
    "console.api.urls",  # last: it ends in the 404 for every other path under /api/
]

admin.autodiscover()

urlpatterns = [
    path("admin/", admin.site.urls),
    *(path("", include(module)) for module in URL_MODULES),
]
