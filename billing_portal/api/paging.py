"""Paging by position in a sort order, so that a page costs the same wherever it is and ties lose no row."""

import base64
import json
from collections.abc import Sequence
from typing import Any

from django.core.exceptions import ValidationError as ModelValidationError
from django.db.models import Model, Q, QuerySet
from rest_framework import serializers
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

DEFAULT_PAGE_SIZE = 50
MAX_PAGE_SIZE = 1000


def rows_after(rows: QuerySet[Any], ordering: Sequence[str], position: Sequence[Any]) -> QuerySet[Any]:
    """The rows that sort after `position`. The ordering must end in a unique column and hold no nulls."""
    condition = Q()
    for column, value in reversed(list(zip(ordering, position, strict=True))):
        name, beyond = column.lstrip("-"), "lt" if column.startswith("-") else "gt"
        past = Q(**{f"{name}__{beyond}": value})
        # The redundant bound is what lets an index start at the position.
        condition = Q(**{f"{name}__{beyond}e": value}) & (past | condition) if condition else past
    return rows.filter(condition)


def position_of(row: Model, ordering: Sequence[str]) -> list[Any]:
    return [getattr(row, column.lstrip("-")) for column in ordering]


class PageQuery(serializers.Serializer[Any]):
    page_size = serializers.IntegerField(min_value=1, max_value=MAX_PAGE_SIZE, default=DEFAULT_PAGE_SIZE)
    cursor = serializers.CharField(required=False, max_length=1000)


class OptionalCursorPagination(BasePagination):
    """Pages by the view's `ordering` when asked to, and always in the browsable API."""

    next_url: str | None = None

    def paginate_queryset(self, queryset: Any, request: Request, view: APIView | None = None) -> list[Any] | None:
        if request.accepted_renderer.format != "api" and not {"page_size", "cursor"} & set(request.query_params):
            return None
        query = PageQuery(data=request.query_params)
        query.is_valid(raise_exception=True)
        size, ordering = query.validated_data["page_size"], view.ordering  # type: ignore[union-attr]
        if cursor := query.validated_data.get("cursor"):
            queryset = _rows_after_cursor(queryset, ordering, cursor)
        rows = list(queryset[: size + 1])
        if len(rows) > size:
            position = json.dumps([str(value) for value in position_of(rows[size - 1], ordering)])
            cursor = base64.urlsafe_b64encode(position.encode()).decode()
            self.next_url = replace_query_param(request.build_absolute_uri(), "cursor", cursor)
        return rows[:size]

    def get_paginated_response(self, data: Any) -> Response:
        return Response({"data": data, "meta": {"next": self.next_url}})


def _rows_after_cursor(rows: QuerySet[Any], ordering: Sequence[str], cursor: str) -> QuerySet[Any]:
    try:
        position = json.loads(base64.urlsafe_b64decode(cursor))
        if not isinstance(position, list) or not all(isinstance(v, str) and "\0" not in v for v in position):
            raise ValueError(position)
        return rows_after(rows, ordering, position)
    except (ValueError, RecursionError, ModelValidationError) as error:
        raise serializers.ValidationError({"cursor": "This is not one of our cursors. Follow meta.next."}) from error
