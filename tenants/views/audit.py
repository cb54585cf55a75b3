from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from billing_portal.ui.paging import paginate
from tenants.access import requires
from tenants.capabilities import Can
from tenants.chosen_zone import use_chosen_zone
from tenants.filters import AuditFilters
from tenants.models import AuditEntry
from tenants.viewer import viewer_of


@requires(Can.READ_AUDIT_LOG)
def audit_log(request: HttpRequest) -> HttpResponse:
    use_chosen_zone(request)
    filters = AuditFilters(request.GET, viewer=viewer_of(request))
    page = paginate(request, filters.narrow(viewer_of(request).rows(AuditEntry)), "-id")
    tenants = viewer_of(request).tenants().filter(pk__in={entry.tenant_id or 0 for entry in page})
    names = dict(tenants.values_list("pk", "name"))
    rows = [(entry, names.get(entry.tenant_id)) for entry in page]
    return render(request, "tenants/audit.html", {"filters": filters, "page": page, "rows": rows})
