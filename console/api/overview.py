"""`/api/overview`."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing_portal.api.envelope import reply
from billing_portal.api.fields import AmountField, CodeField
from console.views.attention import needs_attention
from console.views.takings import takings_context
from reports.traffic.api import SELECTION, open_selection
from reports.traffic.resale import resale_of
from reports.traffic.serializers import PeriodReportSerializer, figure_fields
from reports.traffic.trends import Trends
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class OverviewQuery(serializers.Serializer[Any]):
    currency = CodeField(required=False, help_text="Of `takings`. The most used, if left out.")


class OverviewFiguresSerializer(serializers.Serializer[Any]):
    currency = serializers.CharField(source="figures.currency")
    cost = AmountField(allow_null=True, help_text="Like `margin`, null if it is not known or you may not see it.")
    margin = AmountField(allow_null=True)

    def get_fields(self) -> dict[str, Any]:
        traffic = ("calls", "answered", "unrated", "talk_seconds", "answer_rate", "average_seconds")
        return super().get_fields() | figure_fields(*traffic, "revenue", "call_revenue", "rentals", "other_revenue")


class TakingsSerializer(serializers.Serializer[Any]):
    currency = serializers.CharField()
    recurring = AmountField(help_text="What comes in every month.")
    invoiced = AmountField()
    received = AmountField()


class ConcernSerializer(serializers.Serializer[Any]):
    label = serializers.CharField()  # type: ignore[assignment]
    text = serializers.CharField()
    tone = serializers.CharField(help_text="bad or warning.")
    url = serializers.CharField(help_text="Of the page that deals with it.")


class OverviewSerializer(PeriodReportSerializer):
    by_currency = OverviewFiguresSerializer(many=True)
    takings = TakingsSerializer(allow_null=True, help_text="For those who may read receivables.")
    concerns = ConcernSerializer(many=True, help_text="What needs attention now.")


class OverviewView(APIView):
    reads = Can.READ_BILLING

    @extend_schema(parameters=[SELECTION, OverviewQuery], responses=OverviewSerializer)
    def get(self, request: Request) -> Response:
        """The figures of the first page or, with `tenant_id`, of a tenant's. Revenue includes rentals and fees."""
        viewer, (selection, heading) = viewer_of(request), open_selection(request, with_ledger=True)
        trends = Trends(selection, request.query_params.get("currency", "").upper())
        by_currency: list[dict[str, Any]] = [
            {"figures": each, "cost": each.buy_cost, "margin": each.whole_margin if selection.sees_costs else None}
            for each in trends.by_currency
        ]
        if by_currency and viewer.seller and selection.sees_costs and not selection.tenant:
            resale = resale_of(viewer.seller, trends.period)
            by_currency[0] |= {"cost": resale.wholesale, "margin": resale.margin}
        figures = {
            "by_currency": by_currency,
            "takings": takings_context(trends).get("takings"),
            "concerns": needs_attention(viewer, selection.tenant),
        }
        return reply("Overview loaded successfully.", OverviewSerializer(heading | figures).data)
