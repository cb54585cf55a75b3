from django.db.models import QuerySet

from alerts.kinds import AlertKind
from alerts.models import Alert, AlertQuerySet
from billing_portal import filters
from tenants.filters import TenantFilter, TenantIdFilters


class AlertFilters(filters.Filters):
    tenant = TenantFilter()
    kind = filters.ChoiceFilter(choices=AlertKind.choices)
    show = filters.ChoiceFilter(empty_label="Needing attention", choices=[("all", "All")], method=filters.keep_all)

    def alerts(self) -> QuerySet[Alert]:
        alerts = Alert.objects.all() if self.value("show") else Alert.objects.needing_attention()
        narrowed: QuerySet[Alert] = self.narrow(self.visible(alerts))
        return narrowed


class AlertApiFilters(TenantIdFilters):
    kind = AlertFilters.for_api("kind")
    needs_attention = filters.YesNoFilter(method="by_attention", help_text="What the page lists at first.")

    def by_attention(self, alerts: AlertQuerySet, name: str, needs_it: bool) -> QuerySet[Alert]:
        return alerts.needing_attention() if needs_it else alerts.exclude(pk__in=alerts.needing_attention())


class RuleApiFilters(TenantIdFilters):
    kind = AlertFilters.for_api("kind")
