from django.db.models import Q, QuerySet

from billing_portal import filters
from reports.leaks.kinds import LeakKind
from reports.models.leaks import Leak, LeakStatus
from tenants.filters import TenantFilter, TenantIdFilters


class LeakFilters(filters.Filters):
    tenant = TenantFilter()
    kind = filters.ChoiceFilter(choices=LeakKind.choices)
    status = filters.ChoiceFilter(
        empty_label="Open", choices=[*LeakStatus.choices[1:], ("all", "All")], method=filters.keep_all
    )

    def leaks(self) -> QuerySet[Leak]:
        status = self.value("status") or LeakStatus.OPEN
        leaks: QuerySet[Leak] = self.narrow(self.visible(Leak.objects.select_related("tenant")))
        return leaks.filter(Q() if status == "all" else Q(status=status))


class LeakApiFilters(TenantIdFilters):
    kind = LeakFilters.for_api("kind")
    status = filters.ChoiceFilter(choices=LeakStatus.choices)
