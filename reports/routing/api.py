from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing_portal.api.envelope import reply
from billing_portal.api.fields import AmountField, CodeField, IdField, ListField
from billing_portal.api.files import TABLE_FILES, FileNegotiation, TableFileQuery
from billing_portal.api.reading import read_query
from billing_portal.validators import validate_currency
from rating.models import Supplier
from reports.replay.replaying import MOST_CALLS_IN_A_REQUEST
from reports.routing.listing import download
from reports.routing.table import MOST_DAYS, USUAL_DAYS, routing_table
from tenants.capabilities import Can
from tenants.guards.downloads import counts_as_download


class RoutingQuery(serializers.Serializer[Any]):
    supplier_id = ListField(
        source="suppliers",
        child=IdField(queryset=Supplier.objects.all()),
        required=False,
        max_length=100,
        help_text="Repeat it. Left out: every supplier.",
    )
    days = serializers.IntegerField(default=USUAL_DAYS, min_value=1, max_value=MOST_DAYS)
    currency = CodeField(required=False, validators=[validate_currency], help_text="To compare in.")


class RoutingExportQuery(TableFileQuery, RoutingQuery):
    pass


class RouteOfferSerializer(serializers.Serializer[Any]):
    supplier_id = serializers.IntegerField(source="carrier.supplier.pk")
    cost = AmountField(allow_null=True, help_text="Of all the prefix's calls. Null if it would not carry them all.")
    cost_per_minute = AmountField(allow_null=True)
    carried_seconds = serializers.IntegerField()
    is_cheapest = serializers.BooleanField()


class RouteLineSerializer(serializers.Serializer[Any]):
    prefix = serializers.CharField()
    destination = serializers.CharField()
    calls = serializers.IntegerField()
    talk_seconds = serializers.IntegerField()
    present_cost = AmountField()
    saving = AmountField()
    offers = RouteOfferSerializer(many=True)


class RouteShareSerializer(serializers.Serializer[Any]):
    supplier_id = serializers.IntegerField(source="supplier.pk")
    supplier = serializers.CharField(source="supplier.name")
    cheapest_prefixes = serializers.IntegerField(source="prefixes")
    cheapest_seconds = serializers.IntegerField(source="talk_seconds")
    carried_seconds = serializers.IntegerField()
    saving = AmountField()


class RoutingTableSerializer(serializers.Serializer[Any]):
    days = serializers.IntegerField()
    currency = serializers.CharField(source="carriers.currency")
    calls = serializers.IntegerField()
    present_cost = AmountField()
    saving = AmountField()
    warnings = serializers.ListField(child=serializers.CharField())
    suppliers = RouteShareSerializer(source="shares", many=True)
    prefixes = RouteLineSerializer(source="lines", many=True)


class RoutingView(APIView):
    reads = Can.READ_BUY_SIDE

    @extend_schema(parameters=[RoutingQuery], responses=RoutingTableSerializer)
    def get(self, request: Request) -> Response:
        """Our recent calls by prefix, at each supplier's prices of today, with the largest saving first."""
        table = routing_table(**read_query(RoutingQuery, request), most_calls=MOST_CALLS_IN_A_REQUEST)
        return reply("Routing table calculated successfully.", RoutingTableSerializer(table).data)


class RoutingExportView(APIView):
    reads = Can.READ_BUY_SIDE
    content_negotiation_class = FileNegotiation

    @extend_schema(parameters=[RoutingExportQuery], responses=TABLE_FILES)
    @counts_as_download
    def get(self, request: Request) -> FileResponse:
        """Every prefix, with its suppliers in order."""
        query = read_query(RoutingExportQuery, request)
        file_format = query.pop("file_format")
        return download(routing_table(**query, most_calls=MOST_CALLS_IN_A_REQUEST), file_format)
