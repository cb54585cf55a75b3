from ledger.catalogue.stock import load_range
from ledger.models import StockedNumber
from tenants.models import User
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, Route, each

_TENANT_ADMIN = frozenset({"tenant"})


def populate(side):
    side.colleague = User.objects.create_user(
        f"colleague@{side.mark.lower()}.example", role="tenant", tenant=side.tenant
    )
    number = f"1303555{side.number[-4:]}"
    load_range(number, supplier=side.world.supplier)
    side.stocked = StockedNumber.objects.get(number=number)


ROUTES = {
    "console:take-on": Route(ADMIN),
    "api-take-on": Route(NOBODY, ADMIN),
    **each("console:close console:reopen", Route(ADMIN, pk="tenant.pk")),
    **each("console:closing api-tenant-closing", Route(OPERATORS, pk="tenant.pk")),
    **each("console:stop-waiting api-tenant-close api-tenant-reopen", Route(NOBODY, ADMIN, pk="tenant.pk")),
    **each("console:account console:own-details console:invite-colleague", Route(_TENANT_ADMIN, _TENANT_ADMIN)),
    **each("api-own-details api-own-users-list", Route(_TENANT_ADMIN, _TENANT_ADMIN)),
    "console:remove-colleague": Route(_TENANT_ADMIN, _TENANT_ADMIN, pk="colleague.pk"),
    "api-own-users-detail": Route(NOBODY, _TENANT_ADMIN, pk="colleague.pk"),
    **each("ledger:stock api-number-stock-list", Route(OPERATORS)),
    **each("ledger:load-stock ledger:remove-stock", Route(ADMIN)),
    "ledger:end-rest": Route(ADMIN, pk="stocked.pk"),
    "api-number-stock-detail": Route(OPERATORS, pk="stocked.pk"),
    "api-number-stock-end-rest": Route(NOBODY, pk="stocked.pk"),
    **each("api-number-stock-load api-number-stock-remove", Route(NOBODY)),
}
