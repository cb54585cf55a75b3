from typing import Any

from billing_portal.api.routes import resource, route
from tenants.api.audit import AuditLogViewSet
from tenants.api.brands import BrandViewSet
from tenants.api.domains import TenantDomainsViewSet
from tenants.api.profile import ProfileViewSet
from tenants.api.users import SignInRulesViewSet, UserViewSet

_READ_AND_REPLACE: dict[str, Any] = {"get": "retrieve", "put": "update"}
_OWN_SIGN_IN = {
    "password": "change_password",
    "two-factor": "two_factor_on",
    "two-factor/secret": "two_factor_secret",
    "two-factor/off": "two_factor_off",
    "recovery-codes": "recovery_codes",
}

urlpatterns = [
    *resource("api/users", UserViewSet, "api-user"),
    *resource("api/audit-log", AuditLogViewSet, "api-audit"),
    *resource("api/brands", BrandViewSet, "api-brand"),
    route("api/sign-in-rules", SignInRulesViewSet.as_view(_READ_AND_REPLACE), "api-sign-in-rules"),
    route(
        "api/tenants/(?P<pk>[0-9]{1,18})/domains", TenantDomainsViewSet.as_view(_READ_AND_REPLACE), "api-tenant-domains"
    ),
    route("api/profile", ProfileViewSet.as_view({"get": "retrieve", "patch": "partial_update"}), "api-profile"),
    *(
        route(f"api/profile/{path}", ProfileViewSet.as_view({"post": name}), f"api-profile-{name.replace('_', '-')}")
        for path, name in _OWN_SIGN_IN.items()
    ),
]
