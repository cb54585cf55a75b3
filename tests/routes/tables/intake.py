from cdrs.intake.bulk import Intake
from cdrs.intake.files.importing import new_import
from cdrs.intake.sources.changing import set_rule
from cdrs.models import ColumnMapping, ImportStatus, Rerate, RerateLine, RerateStatus, Source
from cdrs.record import RefusedRow
from tests.routes.rules import ADMIN, KEYS, NOBODY, OPERATOR_KEYS, OPERATORS, Route, each


def populate(side):
    tenant = side.tenant
    side.source = Source.objects.create(name=f"{side.mark}-switch", tenant=tenant)
    side.source_rule = set_rule(side.source, "account_code", side.mark, tenant)
    side.call_import = new_import(f"{side.mark}.csv", tenant=tenant)
    side.call_import.status = ImportStatus.DONE
    side.call_import.save()
    Intake(tenant=tenant, call_import=side.call_import).take([RefusedRow(1, "It has too few cells.", side.mark)])
    side.column_mapping = ColumnMapping.objects.create(
        fingerprint=side.mark, columns="start=A,destination=B,duration=C"
    )
    side.rerate = Rerate.objects.create(tenant=tenant, reason=side.mark, status=RerateStatus.PREVIEWED)
    side.rerate_line = RerateLine.objects.create(rerate=side.rerate, key="0", currency=tenant.currency)


def _unreadable_rows(side):
    return {"cause": "unreadable", "tenant_id": side.tenant.pk}


def _rule(side):
    return {"source": side.source.pk, "clue": "context", "value": "office", "tenant": side.tenant.pk}


_PAGES = {
    **each("imports sources inbox dismissed mappings", Route(OPERATORS)),
    **each("upload new-source import-accounts", Route(ADMIN)),
    "import": Route(OPERATORS, pk="call_import.pk"),
    "undo": Route(ADMIN, pk="call_import.pk"),
    "source": Route(OPERATORS, pk="source.pk"),
    **each("edit-source delete-source source-fetching", Route(ADMIN, pk="source.pk")),
    **each("source-password test-fetch fetch-now", Route(NOBODY, pk="source.pk")),
    "remove-rule": Route(NOBODY, pk="source_rule.pk"),
    "group": Route(OPERATORS, query=_unreadable_rows),
    "new-rule": Route(ADMIN, query=_rule),
    **each("mapping forget-mapping", Route(ADMIN, pk="column_mapping.pk")),
    "price-purchases": Route(NOBODY),
}
ROUTES = {
    **{f"intake:{name}": route for name, route in _PAGES.items()},
    "repairs:rerates": Route(OPERATORS),
    "repairs:new": Route(ADMIN),
    "repairs:rerate": Route(OPERATORS, pk="rerate.pk"),
    "repairs:line": Route(NOBODY, pk="rerate_line.pk"),
    "api-account-import": Route(NOBODY),
    "api-cdr-batch": Route(NOBODY, ADMIN | KEYS),
    "api-cdr-freeswitch": Route(NOBODY, NOBODY),  # only a source's password opens it
    "api-cdr-import-list": Route(OPERATORS | OPERATOR_KEYS, ADMIN | OPERATOR_KEYS),
    "api-cdr-import-detail": Route(OPERATORS | OPERATOR_KEYS, pk="call_import.pk"),
    "api-cdr-import-tenants": Route(OPERATORS | OPERATOR_KEYS, pk="call_import.pk"),
    "api-column-mapping-list": Route(OPERATORS),
    "api-column-mapping-detail": Route(OPERATORS, pk="column_mapping.pk"),
    "api-cdr-import-undo": Route(NOBODY, pk="call_import.pk"),
    **each("api-source-list api-inbox-list api-inbox-rows api-rerate-list", Route(OPERATORS)),
    "api-source-detail": Route(OPERATORS, pk="source.pk"),
    **each("api-source-password api-source-test-fetch api-source-fetch", Route(NOBODY, pk="source.pk")),
    **each("api-inbox-price api-inbox-dismiss api-inbox-bring-back api-inbox-rule", Route(NOBODY)),
    "api-rerate-detail": Route(OPERATORS, pk="rerate.pk"),
}
