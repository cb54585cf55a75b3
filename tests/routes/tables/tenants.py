from tenants.models import OPERATOR_SELLER_ID
from tests.routes.rules import ADMIN, EVERYONE, NOBODY, OPERATORS, PUBLIC, SIGNED_IN, USERS, Route, each

_PAGES = {
    **each("sign-in forgot-password brand-css", PUBLIC),
    # These answer only with a code or link in hand, or once there is something to show.
    "sign-in-code": Route(NOBODY, NOBODY),
    "choose-password": Route(EVERYONE, EVERYONE, uidb64=lambda side: "MQ", token=lambda side: "used"),
    **each("sign-out stop-viewing-as brand-logo", Route(NOBODY, EVERYONE)),
    **each("profile change-password two-factor-on two-factor-off recovery-codes", Route(SIGNED_IN, USERS)),
    **each("list keys", Route(SIGNED_IN)),
    **each("partners users audit branding", Route(OPERATORS)),
    **each("create partner-create invite sign-in-rules", Route(ADMIN)),
    **each("edit suspend delete extension-create", Route(ADMIN, pk="tenant.pk")),
    "resume": Route(NOBODY, pk="tenant.pk"),
    "view-as": Route(NOBODY, OPERATORS, pk="tenant.pk"),
    "view-as-seller": Route(NOBODY, OPERATORS, pk=lambda side: OPERATOR_SELLER_ID),
    "extensions": Route(SIGNED_IN, pk="tenant.pk"),
    **each("extension-edit extension-delete", Route(ADMIN, pk="extension.pk")),
    **each("partner-edit partner-delete", Route(ADMIN, pk="partner.pk")),
    **each("user-edit user-reset-two-factor user-delete", Route(ADMIN, pk="user.pk")),
    "user-password-link": Route(NOBODY, pk="user.pk"),
    "key-create": Route(USERS - {"viewer"}, USERS - {"viewer"}),
    "key-revoke": Route(SIGNED_IN - {"partner"}, ADMIN | {"tenant"}, pk="key.pk"),
}
ROUTES = {f"tenants:{name}": route for name, route in _PAGES.items()}
