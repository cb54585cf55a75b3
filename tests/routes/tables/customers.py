from tests.routes.rules import ADMIN, NOBODY, OPERATORS, Route, each

ROUTES = {
    **each("console:close console:reopen", Route(ADMIN, pk="tenant.pk")),
    **each("console:closing api-tenant-closing", Route(OPERATORS, pk="tenant.pk")),
    **each("console:stop-waiting api-tenant-close api-tenant-reopen", Route(NOBODY, ADMIN, pk="tenant.pk")),
}
