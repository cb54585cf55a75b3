"""Tenants' own rates, and the rows of decks."""

from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django.utils import timezone
from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates, reply
from billing_portal.api.files import TABLE_FILES, FileNegotiation
from billing_portal.api.reading import read_body, read_query
from billing_portal.api.search import SubstringSearch
from rating.api.exports import PriceListQuery, TenantExportQuery, describes_export, export_of
from rating.api.queries import tenant_named
from rating.api.quotes import QuoteQuery, QuoteSerializer, quote_data
from rating.api.serializers import DeckRateSerializer, NewPriceSerializer, RateSerializer
from rating.decks.sharing import FinalPrices
from rating.dialling.national import convert_prefixes
from rating.editing.cautions import cautions_for
from rating.editing.scheduling import cancel_change, delete_rate
from rating.editing.versions import change_price
from rating.engine import UnratedReason, quote
from rating.exports.deck_files import download
from rating.filters import DeckRateFilters, OwnRateFilters
from rating.imports.losses import without_costs
from rating.models import Rate
from tenants.capabilities import Can
from tenants.guards.downloads import counts_as_download
from tenants.viewer import viewer_of


class RateSearch(SubstringSearch):
    def filter_queryset(self, request: Request, queryset: Any, view: Any) -> Any:
        terms = self.get_search_terms(request)
        return queryset.search(terms[0]) if terms else queryset


class BaseRateViewSet(Lists, Creates, Loads, Updates, Deletes):
    noun = "Rate"
    filter_backends = [DjangoFilterBackend, RateSearch]
    search_fields = ["prefix", "destination", "status"]

    conversions: Sequence[str] = ()

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self._with_warnings(super().create(request, *args, **kwargs))

    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self._with_warnings(super().update(request, *args, **kwargs))

    def perform_create(self, serializer: Any) -> None:
        conversion = convert_prefixes(serializer.validated_data, serializer.instance or Rate())
        serializer.save(**conversion.values)
        self.conversions = conversion.notes

    perform_update = perform_create

    def perform_destroy(self, instance: Rate) -> None:
        delete_rate(instance)

    @extend_schema(request=NewPriceSerializer)
    @action(detail=True, methods=["post"])
    def versions(self, request: Request, pk: str) -> Response:
        """Change the price from a date on, and keep the old one for earlier calls."""
        rate, price = self.get_object(), read_body(NewPriceSerializer, request)
        version = change_price(rate, **price)
        return self._with_warnings(reply("Rate created successfully.", self.get_serializer(version).data, status=201))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Cancel a version that is yet to start, or a scheduled end. `data` is the version that carries on, if any."""
        carries_on = cancel_change(self.get_object())
        return reply("Change cancelled successfully.", carries_on and self.get_serializer(carries_on).data)

    def _with_warnings(self, response: Response) -> Response:
        viewer = viewer_of(self.request)
        cautions = cautions_for(viewer.get_or_404(Rate, pk=response.data["data"]["id"]))
        if warnings := [*self.conversions, *(cautions if viewer.can(Can.READ_MARGIN) else without_costs(cautions))]:
            response.data["warnings"] = warnings
        return response


@extend_schema_view(versions=extend_schema(responses={201: RateSerializer}))
class RateViewSet(BaseRateViewSet):
    serializer_class = RateSerializer
    reads = Can.READ_RATES
    writes = Can.MANAGE_RATES
    filterset_class = filters = OwnRateFilters

    def get_queryset(self) -> QuerySet[Rate]:
        return viewer_of(self.request).rows(Rate.objects.filter(tenant__isnull=False).select_related("tenant"))

    @extend_schema(parameters=[QuoteQuery], responses=QuoteSerializer)
    @action(detail=False)
    def quote(self, request: Request) -> Response:
        """Price a call without storing it."""
        viewer, call = viewer_of(request), read_query(QuoteQuery, request)
        tenant = tenant_named(request, call.pop("tenant_id", None))
        rating = quote(tenant, **call)
        if rating.refusal:
            raise NotFound(UnratedReason(rating.refusal).label)
        return reply(
            "Quote calculated successfully.", quote_data(rating, tenant, sees_markup=viewer.can(Can.READ_DECKS))
        )

    @describes_export(TenantExportQuery)
    @action(detail=False)
    @counts_as_download
    def export(self, request: Request) -> FileResponse:
        query = read_query(TenantExportQuery, request)
        return export_of(tenant_named(request, query.pop("tenant_id", None)), **query)

    @extend_schema(parameters=[PriceListQuery], responses=TABLE_FILES)
    @action(detail=False, url_path="price-list", content_negotiation_class=FileNegotiation)
    @counts_as_download
    def price_list(self, request: Request) -> FileResponse:
        """What a tenant pays: its own rates and those of its decks, with their markups."""
        query = read_query(PriceListQuery, request)
        tenant = tenant_named(request, query.pop("tenant_id", None))
        return download(tenant, FinalPrices(tenant, timezone.now()).rows(), query["file_format"])


@extend_schema_view(versions=extend_schema(responses={201: DeckRateSerializer}))
class DeckRateViewSet(BaseRateViewSet):
    reads = Can.READ_DECKS
    writes = Can.MANAGE_RATES
    serializer_class = DeckRateSerializer
    filterset_class = filters = DeckRateFilters
    queryset = Rate.objects.filter(deck__isnull=False)
