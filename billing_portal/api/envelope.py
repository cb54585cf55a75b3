"""Viewsets that answer `{message, data}`."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase, StreamingHttpResponse
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.encoders import JSONEncoder
from rest_framework.viewsets import GenericViewSet

from billing_portal.api.browsable import Browsable
from billing_portal.api.paging import OptionalCursorPagination
from billing_portal.api.unknown_fields import NoticesUnknownFields
from billing_portal.database.keyset import position_of, rows_after
from billing_portal.reach import fetching_for, within_reach

STREAM_BATCH_ROWS = 2000


def reply(message: str, data: Any, status: int = 200) -> Response:
    return Response({"message": message, "data": data}, status=status)


class EnvelopeViewSet(NoticesUnknownFields, Browsable, GenericViewSet[Any]):
    """The base of each resource. Its routes are those of the mixins that it adds."""

    noun: str  # as the messages spell it: "Rate", "CDR"
    plural_noun: str | None = None
    ordering: Sequence[str] = ("-id",)
    pagination_class = OptionalCursorPagination
    lookup_value_regex = "[0-9]{1,18}"
    # The capabilities that it takes. They are named here so that an action may give its own.
    reads: Any = None
    writes: Any = None
    # What a key needs beyond those: see `tenants.api.scopes`.
    area: str | None = None
    shows_costs = False
    refuses_keys = False

    def get_queryset(self) -> QuerySet[Any]:
        return within_reach(self.request, super().get_queryset())

    def get_object(self) -> Any:
        with fetching_for(self.request):
            return super().get_object()

    def page_of(
        self, message: str, rows: QuerySet[Any], serializer: Any, ordering: Sequence[str] = ("-id",)
    ) -> Response:
        """For an action whose rows are always paged. Give it `PageQuery` as its parameters."""
        paginator = OptionalCursorPagination()
        page = paginator.one_page(rows, self.request, ordering)
        data = serializer(page, many=True, context=self.get_serializer_context()).data
        return Response({"message": message, **paginator.get_paginated_response(data).data})


class Lists(EnvelopeViewSet):
    def list(self, request: Request, *args: Any, **kwargs: Any) -> HttpResponseBase:
        message = f"{self.plural_noun or self.noun + 's'} fetched successfully."
        rows = self.filter_queryset(self.get_queryset()).order_by(*self.ordering)
        page = self.paginate_queryset(rows)
        if page is not None:
            paged = self.get_paginated_response(self.get_serializer(page, many=True).data)
            return Response({"message": message, **paged.data})
        batch = list(rows[:STREAM_BATCH_ROWS])
        if len(batch) < STREAM_BATCH_ROWS:
            return reply(message, self.get_serializer(batch, many=True).data)
        return StreamingHttpResponse(self._stream(message, rows, batch), content_type="application/json")

    def _stream(self, message: str, rows: QuerySet[Any], batch: Sequence[Any]) -> Iterator[str]:
        # One short query for each batch: a slow reader holds neither a transaction nor a server-side cursor.
        serializer = self.get_serializer(many=True)
        separator = f'{{"message":{json.dumps(message)},"data":['
        while batch:
            text = json.dumps(serializer.to_representation(batch), cls=JSONEncoder, separators=(",", ":"))
            yield separator + text[1:-1]
            separator = ","
            batch = list(rows_after(rows, self.ordering, position_of(batch[-1], self.ordering))[:STREAM_BATCH_ROWS])
        yield "]}"


class Loads(EnvelopeViewSet):
    def retrieve(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return reply(f"{self.noun} loaded successfully.", self.get_serializer(self.get_object()).data)


class Creates(EnvelopeViewSet):
    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        serializer = self.get_serializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        self.perform_create(serializer)
        return reply(f"{self.noun} created successfully.", serializer.data, status=201)

    def perform_create(self, serializer: Any) -> None:
        serializer.save()


class Updates(EnvelopeViewSet):
    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        serializer = self.get_serializer(self.get_object(), data=request.data, partial=request.method == "PATCH")
        serializer.is_valid(raise_exception=True)
        self.perform_update(serializer)
        return reply(f"{self.noun} updated successfully.", serializer.data)

    def perform_update(self, serializer: Any) -> None:
        serializer.save()

    def partial_update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self.update(request, *args, **kwargs)


class Deletes(EnvelopeViewSet):
    def destroy(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        self.perform_destroy(self.get_object())
        return Response({"message": f"{self.noun} deleted successfully."})

    def perform_destroy(self, instance: Any) -> None:
        instance.delete()
