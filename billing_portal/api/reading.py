from typing import Any

from rest_framework.request import Request
from rest_framework.serializers import BaseSerializer


def read_body(serializer: type[BaseSerializer[Any]], request: Request, *, partial: bool = False) -> dict[str, Any]:
    given = serializer(data=request.data, context={"request": request}, partial=partial)
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)


def read_query(query: type[BaseSerializer[Any]], request: Request) -> dict[str, Any]:
    given = query(data=request.query_params, context={"request": request})
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)
