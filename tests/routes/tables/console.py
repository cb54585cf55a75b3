from tenants.models import Seller
from tests.routes.rules import ADMIN, EVERYONE, NOBODY, OPERATORS, PUBLIC, SIGNED_IN, Route, each

# The key in these rules is a tenant's. A partner manages only its own.
_KEY_HOLDERS = {"admin", "tenant"}


def _new_key(side):
    return {"name": "new", "scopes": ["calls:read"], "tenant_id": side.tenant.pk}


def populate(side):
    side.company = Seller.objects.create(name=f"{side.mark} Trading")


ROUTES = {
    **each("console:sellers api-seller-list", Route(OPERATORS)),
    **each("console:seller api-seller-detail", Route(OPERATORS, pk="company.pk")),
    **each("console:new-seller console:new-reseller", Route(ADMIN)),
    **each("console:edit-seller console:delete-seller", Route(ADMIN, pk="company.pk")),
    "console:partner-as-reseller": Route(ADMIN, pk="partner.pk"),
    "console:overview": Route(SIGNED_IN),
    "console:search": Route(SIGNED_IN, query=lambda side: {"q": side.number[-7:]}),
    "console:tenant-options": Route(SIGNED_IN, query=lambda side: {"q": side.mark[1:]}),
    "console:tenant": Route(SIGNED_IN, pk="tenant.pk"),
    "console:own-account": Route(NOBODY, NOBODY),  # a reseller's alone
    "console:books-check": Route(OPERATORS),
    **each("api-schema api-docs", PUBLIC),
    **each("api-login api-logout", Route(NOBODY, EVERYONE)),
    "api-not-found": Route(SIGNED_IN),  # its shortest address is the index's
    **each("api-index api-me api-tenant-list api-extension-list api-partner-list", Route(SIGNED_IN)),
    "api-wholesale-account-list": Route(SIGNED_IN),
    "api-tenant-detail": Route(SIGNED_IN, pk="tenant.pk"),
    "api-extension-detail": Route(SIGNED_IN, pk="extension.pk"),
    "api-partner-detail": Route(OPERATORS | {"partner"}, pk="partner.pk"),
    "api-key-list": Route(SIGNED_IN, _KEY_HOLDERS, body=_new_key),
    "api-key-detail": Route(SIGNED_IN - {"partner"}, _KEY_HOLDERS, pk="key.pk"),
}
