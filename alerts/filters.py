from django.db.models import QuerySet

from alerts.kinds import AlertKind
from alerts.models import Alert
from billing_portal import filters
from tenants.filters import TenantFilter


class AlertFilters(filters.Filters):
    tenant = TenantFilter()
    kind = filters.ChoiceFilter(choices=AlertKind.choices)
    show = filters.ChoiceFilter(empty_label="Needing attention", choices=[("all", "All")], method=filters.keep_all)

    def alerts(self) -> QuerySet[Alert]:
        alerts = Alert.objects.all() if self.value("show") else Alert.objects.needing_attention()
        narrowed: QuerySet[Alert] = self.narrow(self.visible(alerts))
        return narrowed
