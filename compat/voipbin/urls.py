from django.urls import re_path

from billing_portal.api.routes import route
from compat.voipbin import views

_ID = "(?P<id>[^/]+)"

urlpatterns = [
    route(r"v1\.0/billings", views.Billings.as_view(), "voipbin-billings"),
    route(rf"v1\.0/billings/{_ID}", views.OneBilling.as_view(), "voipbin-billing"),
    route(r"v1\.0/customers", views.Customers.as_view(), "voipbin-customers"),
    route(rf"v1\.0/customers/{_ID}", views.OneCustomer.as_view(), "voipbin-customer"),
    route(r"v1\.0/customer", views.OwnCustomer.as_view(), "voipbin-own-customer"),
    route(r"v1\.0/billing_accounts", views.BillingAccounts.as_view(), "voipbin-accounts"),
    route(rf"v1\.0/billing_accounts/{_ID}", views.OneBillingAccount.as_view(), "voipbin-account"),
    route(r"v1\.0/billing_account", views.OwnBillingAccount.as_view(), "voipbin-own-account"),
    # VoIPbin's prose spells these with a hyphen. The OpenAPI document lists each route once.
    route(r"v1\.0/billing-accounts", views.BillingAccounts.as_view(schema=None), "voipbin-accounts-hyphen"),
    route(rf"v1\.0/billing-accounts/{_ID}", views.OneBillingAccount.as_view(schema=None), "voipbin-account-hyphen"),
    re_path(r"^v1\.0/", views.UnknownRoute.as_view(), name="voipbin-unknown"),
]
