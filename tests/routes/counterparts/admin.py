from tests.routes.counterpart import table

_RESOURCES = {
    "tenants_tenant": "api-tenant",
    "tenants_partner": "api-partner",
    "tenants_extension": "api-extension",
    "tenants_user": "api-user",
    "rating_tenantdeck": "api-tenant-decks",
    "rating_exchangerate": "api-exchange-rates",
    "rating_timeband": "api-time-bands",
    "rating_holiday": "api-holidays",
}
_EDITS = {"changelist": "GET {}-list", "add": "POST {}-list", "change": "PATCH {}-detail", "delete": "DELETE {}-detail"}

COUNTERPARTS = {
    f"admin:{model}_{edit}": route.format(resource)
    for model, resource in _RESOURCES.items()
    for edit, route in _EDITS.items()
} | table(
    """
    tenants_tenant_change = PATCH api-tenant-detail, PUT api-tenant-domains
    tenants_auditentry_changelist = GET api-audit-list
    rating_deck_changelist = GET api-decks-list
    rating_deck_add = POST api-decks-list
    rating_deck_change = PATCH api-decks-detail
    rating_supplier_changelist = GET api-suppliers-list
    rating_supplier_add = POST api-suppliers-list
    rating_supplier_change = PATCH api-suppliers-detail
    rating_rate_changelist = GET api-rates-list, GET api-deck-rates-list
    rating_rate_add = POST api-rates-list, POST api-deck-rates-list
    rating_rate_change rating_rate_activate rating_rate_deactivate = PATCH api-rates-detail, PATCH api-deck-rates-detail
    rating_rate_delete = DELETE api-rates-detail, DELETE api-deck-rates-detail
    rating_rate_release = POST api-decks-release
    cdrs_cdr_changelist = GET api-cdr-list
    procrastinate_procrastinatejob_changelist = GET api-job-list
    procrastinate_procrastinatejob_retry = POST api-job-retry
    procrastinate_procrastinatejob_cancel procrastinate_procrastinatejob_abort = POST api-job-cancel
    """,
    "admin:",
)
