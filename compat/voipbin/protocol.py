"""How VoIPbin's clients authenticate, page and read errors."""

import re
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from typing import Any, TypedDict
from uuid import UUID, uuid4

from django.db.models import QuerySet
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import exceptions
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView, exception_handler

from compat.voipbin.wire import timestamp
from tenants.api.authentication import BearerKeyAuthentication, TakesKeys
from tenants.capabilities import Can

MAX_PAGE_SIZE = 100

_ERRORS = {
    400: ("INVALID_ARGUMENT", "INVALID_REQUEST_PARAMETER", "The request cannot be read."),
    401: ("UNAUTHENTICATED", "INVALID_CREDENTIALS", "The provided credentials are invalid."),
    403: ("PERMISSION_DENIED", "PERMISSION_DENIED", "You do not have permission to access this resource."),
    404: ("NOT_FOUND", "ROUTE_NOT_FOUND", "The requested endpoint does not exist."),
    405: ("UNIMPLEMENTED", "METHOD_NOT_ALLOWED", "This API only reads. Use GET."),
    429: ("RESOURCE_EXHAUSTED", "RATE_LIMIT_EXCEEDED", "Too many requests. Please try again later."),
    503: ("UNAVAILABLE", "SERVICE_UNAVAILABLE", "The service is not available just now. Send the request again soon."),
}
# The fraction goes on with the last row's id: still a time, and yet it tells apart rows that share one.
_PAGE_TOKEN = re.compile(r"[0-9\-]{10}T[0-9:]{8}\.[0-9]{6}([0-9]{18})Z")


class VoipbinErrorDetail(TypedDict):
    status: str
    reason: str
    message: str
    request_id: str


class VoipbinErrorBody(TypedDict):
    error: VoipbinErrorDetail


class VoipbinError(exceptions.APIException):
    def __init__(self, status_code: int, reason: str, message: str) -> None:
        super().__init__(message)
        self.status_code, self.reason = status_code, reason


def invalid_parameter(name: str) -> VoipbinError:
    return VoipbinError(400, "INVALID_REQUEST_PARAMETER", f'The parameter "{name}" has an invalid format.')


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    response = exception_handler(error, context)
    if response is not None:
        status, reason, message = _ERRORS.get(response.status_code, _ERRORS[400])
        if isinstance(error, VoipbinError):
            reason, message = error.reason, str(error.detail)
        elif isinstance(error, exceptions.NotAuthenticated):
            reason, message = "AUTHENTICATION_REQUIRED", "Authentication is required."
        detail = VoipbinErrorDetail(status=status, reason=reason, message=message, request_id=f"req_{uuid4().hex}")
        response.data = VoipbinErrorBody(error=detail)
    return response


class AccessKeyAuthentication(BearerKeyAuthentication):
    """One of our keys, in the first of the five places where VoIPbin looks for a credential."""

    def token_in(self, request: Request) -> str | None:
        cookies, query = request.COOKIES, request.query_params
        return (
            cookies.get("token")
            or query.get("token")
            or super().token_in(request)
            or cookies.get("accesskey")
            or query.get("accesskey")
            or None
        )


class AccessKeyScheme(OpenApiAuthenticationExtension):
    target_class = AccessKeyAuthentication
    name = "voipbinAccessKey"
    priority = 1

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "Also taken as `accesskey`, a cookie or parameter."}


class VoipbinView(TakesKeys, APIView):
    authentication_classes: Sequence[Any] = [AccessKeyAuthentication]
    renderer_classes = [JSONRenderer]
    reads = Can.READ_BILLING
    writes = Can.READ_BILLING

    def get_exception_handler(self) -> Callable[..., Response | None]:
        return handle_exception


def read_uuid(text: str, name: str) -> UUID:
    try:
        return UUID(text)
    except ValueError:
        raise invalid_parameter(name) from None


def page(request: Request, rows: QuerySet[Any], present: Callable[[list[Any]], list[Any]]) -> Response:
    """Newest first. Even a short last page has a token; the end is an empty page."""
    if token := request.query_params.get("page_token"):
        rows = _older_than(rows, token)
    found = list(rows.order_by("-pk")[: _page_size(request)])
    next_token = f"{timestamp(found[-1].created_at)[:-1]}{found[-1].pk:018}Z" if found else ""
    return Response({"result": present(found), "next_page_token": next_token})


def _page_size(request: Request) -> int:
    text = request.query_params.get("page_size") or "0"
    if not re.fullmatch(r"-?[0-9]{1,18}", text):
        raise invalid_parameter("page_size")
    return int(text) if 0 < int(text) <= MAX_PAGE_SIZE else MAX_PAGE_SIZE


def _older_than(rows: QuerySet[Any], token: str) -> QuerySet[Any]:
    if ours := _PAGE_TOKEN.fullmatch(token):
        return rows.filter(pk__lt=int(ours[1]))
    try:
        moment = datetime.fromisoformat(token)
        return rows.filter(created_at__lt=moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC))
    except (ValueError, OverflowError):
        raise invalid_parameter("page_token") from None
