from typing import Any

from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from billing_portal.api.envelope import Lists
from billing_portal.api.fields import MomentField
from billing_portal.api.paging import MAX_PAGE_SIZE
from events import feed
from events.filters import EventFilters
from events.models import Event
from tenants.capabilities import Can
from tenants.viewer import viewer_of

USUAL_PAGE_SIZE = 100


class EventSerializer(serializers.Serializer[Event]):
    id = serializers.UUIDField(source="uuid", read_only=True)
    type = serializers.CharField(read_only=True, help_text="Such as tenant.created. More may be added.")
    created_at = MomentField(read_only=True)

    def get_fields(self) -> dict[str, Any]:
        # Declared in the class, it would hide the serializer's own `data`.
        return {**super().get_fields(), "data": serializers.SerializerMethodField()}

    @extend_schema_field({"type": "object", "additionalProperties": {}})
    def get_data(self, event: Event) -> dict[str, Any]:
        return event.data_for(is_staff=viewer_of(self.context["request"]).is_staff)


class FeedQuery(serializers.Serializer[Any]):
    page_size = serializers.IntegerField(min_value=1, max_value=MAX_PAGE_SIZE, default=USUAL_PAGE_SIZE)
    cursor = serializers.RegexField(r"\A[0-9]{1,18}\Z", default="0", error_messages={"invalid": feed.NO_CURSOR})


class FeedPagination(BasePagination):
    """Always pages, and gives a cursor at the end too, from which to ask again later."""

    meta_properties = {"cursor": {"type": "string"}}

    def paginate_queryset(self, queryset: Any, request: Request, view: APIView | None = None) -> list[Any]:
        query = FeedQuery(data=request.query_params)
        query.is_valid(raise_exception=True)
        page = feed.page_after(queryset, int(query.validated_data["cursor"]), query.validated_data["page_size"])
        next_url = replace_query_param(request.build_absolute_uri(), "cursor", page.cursor)
        self.meta = {"next": next_url if page.has_more else None, "cursor": str(page.cursor)}
        return page.events

    def get_paginated_response(self, data: Any) -> Response:
        return Response({"data": data, "meta": self.meta})

    def get_schema_operation_parameters(self, view: APIView) -> list[dict[str, Any]]:
        size = {"type": "integer", "minimum": 1, "maximum": MAX_PAGE_SIZE, "default": USUAL_PAGE_SIZE}
        return [
            {"name": "page_size", "in": "query", "schema": size},
            {"name": "cursor", "in": "query", "description": "From `meta.cursor`.", "schema": {"type": "string"}},
        ]


class EventViewSet(Lists):
    """What happened, oldest first. Keep `meta.cursor`, and send it next time: no event is ever skipped."""

    noun = "Event"
    reads = Can.READ_EVENTS
    queryset = Event.objects.all()
    serializer_class = EventSerializer
    pagination_class: Any = FeedPagination
    filter_backends = [DjangoFilterBackend]
    filterset_class = EventFilters
