"""`/api/cdrs`."""

from typing import Any

from django.db.models import QuerySet
from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer

from billing_portal.api.envelope import Lists, Loads, reply
from cdrs.api.filters import CdrFilters
from cdrs.api.incoming import CdrInputSerializer, read_call, store_call
from cdrs.api.searching import CallSearch
from cdrs.api.serializers import CdrSerializer, shown_to
from cdrs.models import Cdr
from cdrs.repairs.billed_seconds import NET_BILL_SECONDS
from tenants.api.authentication import TakesKeys
from tenants.capabilities import Can
from tenants.viewer import Viewer, viewer_of


class CdrViewSet(TakesKeys, Lists, Loads):
    """Call records, latest first. A stored call is never changed or deleted."""

    noun = "CDR"
    ordering = ("-started_at", "-id")
    reads = Can.READ_CALLS
    writes = Can.SEND_CALLS
    filter_backends = [DjangoFilterBackend, CallSearch]
    filterset_class = CdrFilters
    search_fields = ["caller_number", "destination_number", "direction", "disposition"]

    def get_view_name(self) -> str:
        return "CDR" if self.detail else "CDRs"

    def get_queryset(self) -> QuerySet[Cdr]:
        # A join would build the same tenant again for each of its calls.
        calls = viewer_of(self.request).rows(Cdr.objects).prefetch_related("tenant").select_related("extension")
        return calls.defer("terms", "buy_terms").annotate(net_bill_seconds=NET_BILL_SECONDS)

    def get_serializer_class(self) -> type[BaseSerializer[Any]]:
        return CdrInputSerializer if self.action == "create" else CdrSerializer

    @extend_schema(responses={201: CdrSerializer, 200: CdrSerializer})
    def create(self, request: Request) -> Response:
        """Prices, stores and books a call. A repeat of a `uuid` answers 200, or 409 if its content differs."""
        return reply(*take_call(request.data, viewer_of(request)))


def take_call(data: Any, viewer: Viewer) -> tuple[str, dict[str, Any], int]:
    call, is_new = store_call(read_call(data, viewer), viewer)
    shown = shown_to(viewer, call)
    return ("CDR created successfully.", shown, 201) if is_new else ("CDR already exists.", shown, 200)
