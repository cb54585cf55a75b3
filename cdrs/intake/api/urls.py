from billing_portal.api.routes import resource, route
from cdrs.intake.api.accounts import AccountImportView
from cdrs.intake.api.batch import BatchView
from cdrs.intake.api.freeswitch import FreeSwitchView
from cdrs.intake.api.imports import CallImportViewSet
from cdrs.intake.api.inbox import InboxViewSet
from cdrs.intake.api.mappings import ColumnMappingViewSet
from cdrs.intake.api.sources import SourceViewSet
from cdrs.repairs.api import RerateViewSet

urlpatterns = [
    route("api/account-imports", AccountImportView.as_view(), "api-account-import"),
    route("api/cdrs/batch", BatchView.as_view(), "api-cdr-batch"),
    route("api/cdrs/freeswitch", FreeSwitchView.as_view(), "api-cdr-freeswitch"),
    *resource("api/cdr-imports", CallImportViewSet, "api-cdr-import"),
    *resource("api/column-mappings", ColumnMappingViewSet, "api-column-mapping"),
    *resource("api/sources", SourceViewSet, "api-source"),
    *resource("api/inbox", InboxViewSet, "api-inbox"),
    *resource("api/rerates", RerateViewSet, "api-rerate"),
]
