"""The open findings, on the operator's overview."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Count, F, QuerySet, Sum
from django.template.defaultfilters import pluralize
from django.urls import reverse

from billing_portal.ui.concerns import Concern
from billing_portal.ui.formats import money
from reports.models.leaks import Leak, LeakStatus
from tenants.models import Tenant
from tenants.viewer import Viewer


def totals_of(leaks: QuerySet[Leak]) -> list[dict[str, Any]]:
    """One for each currency."""
    by_currency = leaks.values(currency=F("tenant__currency")).order_by("currency")
    sums = {
        "under": Sum("undercharged"),
        "over": Sum("overcharged"),
        "calls": Sum("call_count"),
        "findings": Count("*"),
    }
    return [dict(total) for total in by_currency.annotate(**sums, stake=sums["under"] + sums["over"])]


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    scope = {"tenant": tenant.pk} if tenant else {}
    if viewer.is_operator and (totals := totals_of(Leak.objects.filter(status=LeakStatus.OPEN, **scope))):
        calls = sum(total["calls"] for total in totals)
        stakes = " and ".join(money(total["stake"], total["currency"]) for total in totals if total["stake"])
        text = f"{calls:,} call{pluralize(calls, ' looks,s look')} wrongly billed"
        yield Concern(
            "Leaks", f"{text}, with {stakes} at stake" if stakes else text, reverse("leaks:list", query=scope)
        )
