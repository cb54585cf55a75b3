from django.urls import re_path

from billing_portal.api.routes import route
from compat.zpbx import account, calls
from compat.zpbx.protocol import UnknownZpbxRoute

urlpatterns = [
    route("v1/calls", calls.Calls.as_view(), "zpbx-calls"),
    route("v1/calls/(?P<id>[^/]+)", calls.OneCall.as_view(), "zpbx-call"),
    route("v1/balances", account.Balances.as_view(), "zpbx-balance"),
    route("v1/rates", account.Rates.as_view(), "zpbx-rate"),
    route("v1/numbers", account.Numbers.as_view(), "zpbx-numbers"),
    re_path("^v1/", UnknownZpbxRoute.as_view(), name="zpbx-unknown"),
]
