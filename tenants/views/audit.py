from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from billing_portal.ui.paging import paginate
from tenants.access import operator_only
from tenants.chosen_zone import use_chosen_zone
from tenants.forms.filters import AuditFilters
from tenants.models import AuditEntry, Tenant


@operator_only
def audit_log(request: HttpRequest) -> HttpResponse:
    use_chosen_zone(request)
    filters = AuditFilters(request.GET)
    page = paginate(request, filters.narrow(AuditEntry.objects.all()), "-id")
    names = dict(Tenant.objects.filter(pk__in={entry.tenant_id or 0 for entry in page}).values_list("pk", "name"))
    rows = [(entry, names.get(entry.tenant_id)) for entry in page]
    return render(request, "tenants/audit.html", {"filters": filters, "page": page, "rows": rows})
