"""A page of an API list, with a signed cursor to the next."""

from collections.abc import Sequence
from typing import Any

from django.core import signing
from rest_framework import serializers
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from billing_portal.database.keyset import page_after, position_of
from billing_portal.database.keyset import rows_after as rows_after

DEFAULT_PAGE_SIZE = 50
MAX_PAGE_SIZE = 1000


class PageQuery(serializers.Serializer[Any]):
    page_size = serializers.IntegerField(min_value=1, max_value=MAX_PAGE_SIZE, default=DEFAULT_PAGE_SIZE)
    cursor = serializers.CharField(required=False, max_length=4000)


class OptionalCursorPagination(BasePagination):
    """Pages by the view's `ordering` when asked to, and always in the browsable API."""

    next_url: str | None = None

    def paginate_queryset(self, queryset: Any, request: Request, view: APIView | None = None) -> list[Any] | None:
        if request.accepted_renderer.format != "api" and not {"page_size", "cursor"} & set(request.query_params):
            return None
        return self.one_page(queryset, request, view.ordering)  # type: ignore[union-attr]

    def one_page(self, queryset: Any, request: Request, ordering: Sequence[str]) -> list[Any]:
        query = PageQuery(data=request.query_params)
        query.is_valid(raise_exception=True)
        size = query.validated_data["page_size"]
        signer = signing.Signer(salt=f"api:{queryset.model._meta.label}:{','.join(ordering)}")
        position = None
        if cursor := query.validated_data.get("cursor"):
            try:
                position = signer.unsign_object(cursor)
            except signing.BadSignature:
                raise serializers.ValidationError(
                    {"cursor": "This is not a cursor of this list. Follow meta.next."}
                ) from None
        rows, has_more = page_after(queryset, ordering, position, size)
        if has_more:
            cursor = signer.sign_object([str(value) for value in position_of(rows[-1], ordering)])
            self.next_url = replace_query_param(request.build_absolute_uri(), "cursor", cursor)
        return rows

    def get_paginated_response(self, data: Any) -> Response:
        return Response({"data": data, "meta": {"next": self.next_url}})

    def get_schema_operation_parameters(self, view: APIView) -> list[dict[str, Any]]:
        return [
            {
                "name": "page_size",
                "in": "query",
                "description": "Rows on a page. Without this or a cursor, the reply holds every row.",
                "schema": {"type": "integer", "minimum": 1, "maximum": MAX_PAGE_SIZE},
            },
            {"name": "cursor", "in": "query", "description": "From `meta.next`.", "schema": {"type": "string"}},
        ]
