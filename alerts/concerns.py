"""The alerts on the operator's overview."""

from collections.abc import Iterator

from django.db.models import Q
from django.template.defaultfilters import pluralize
from django.urls import reverse

from alerts.kinds import FRAUD_KINDS
from alerts.models import Alert
from billing_portal.ui.concerns import Concern
from tenants.models import Tenant
from tenants.viewer import Viewer

ALERTS_NAMED = 4


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    if not viewer.is_operator:
        return
    alerts = Alert.objects.needing_attention().filter(Q(tenant=tenant) if tenant else Q())
    named = list(alerts.alias(is_fraud=Q(kind__in=FRAUD_KINDS)).order_by("-is_fraud", "-id")[: ALERTS_NAMED + 1])
    for alert in named[:ALERTS_NAMED]:
        yield Concern(alert.get_kind_display(), alert.text, reverse("alerts:alert", args=[alert.pk]), alert.tone)
    if len(named) > ALERTS_NAMED:
        others = alerts.count() - ALERTS_NAMED
        url = reverse("alerts:list", query={"tenant": tenant.pk} if tenant else None)
        yield Concern("Alerts", f"{others:,} more alert{pluralize(others)}", url)
