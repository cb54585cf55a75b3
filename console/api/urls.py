from django.urls import re_path

from billing_portal.api.routes import resource, route
from console.api import index, sign_in
from console.api.books_checks import BooksCheckViewSet
from console.api.extensions import ExtensionViewSet
from console.api.jobs import JobViewSet
from console.api.keys import KeyViewSet
from console.api.overview import OverviewView
from console.api.own_details import ColleagueViewSet, OwnDetailsViewSet
from console.api.partners import PartnerViewSet
from console.api.resellers import ResellerViewSet
from console.api.sellers import SellerViewSet
from console.api.taking_on import TakingOnViewSet
from console.api.tenants import TenantViewSet
from console.api.wholesale_accounts import WholesaleAccountViewSet

urlpatterns = [
    route("api", index.Index.as_view(), "api-index"),
    route("api/admin/login", sign_in.Login.as_view(), "api-login"),
    route("api/admin/me", sign_in.Me.as_view(), "api-me"),
    route("api/admin/logout", sign_in.Logout.as_view(), "api-logout"),
    *resource("api/tenants", TenantViewSet, "api-tenant"),
    route("api/take-on", TakingOnViewSet.as_view({"post": "create"}), "api-take-on"),
    route("api/account", OwnDetailsViewSet.as_view({"get": "retrieve", "patch": "partial_update"}), "api-own-details"),
    *resource("api/account/users", ColleagueViewSet, "api-own-users"),
    *resource("api/extensions", ExtensionViewSet, "api-extension"),
    *resource("api/partners", PartnerViewSet, "api-partner"),
    *resource("api/sellers", SellerViewSet, "api-seller"),
    *resource("api/wholesale-accounts", WholesaleAccountViewSet, "api-wholesale-account"),
    *resource("api/keys", KeyViewSet, "api-key"),
    route("api/resellers", ResellerViewSet.as_view({"post": "create"}), "api-reseller-set-up"),
    route(
        "api/partners/(?P<pk>[0-9]{1,18})/as-reseller",
        ResellerViewSet.as_view({"get": "from_partner"}),
        "api-partner-as-reseller",
    ),
    route("api/overview", OverviewView.as_view(), "api-overview"),
    *resource("api/books-checks", BooksCheckViewSet, "api-books-check"),
    *resource("api/jobs", JobViewSet, "api-job"),
    # The root URLs list this module after every other that has routes under /api/.
    re_path("^api/", index.not_found, name="api-not-found"),
]
