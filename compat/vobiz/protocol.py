"""How Vobiz's clients authenticate, page and read errors."""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal
from typing import Any, TypedDict
from uuid import uuid4

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import exceptions, serializers
from rest_framework.request import Request

from billing_portal.api.errors import invalid_input
from compat.vendor import PageSizeField, Query, UnknownRoute, VendorView
from tenants.api.authentication import BearerKeyAuthentication
from tenants.keys import KeyRejected
from tenants.models import ApiKey, Partner, Tenant
from tenants.viewer import Viewer

MAX_PAGE_SIZE = 100
MAX_PAGE = 10**9

_CODES = {
    400: "INVALID_PARAMETER",
    401: "INVALID_CREDENTIALS",
    403: "FORBIDDEN",
    404: "NOT_FOUND",
    405: "METHOD_NOT_ALLOWED",
    429: "RATE_LIMIT_EXCEEDED",
    503: "SERVICE_UNAVAILABLE",
}
_WRONG_PAIR = "X-Auth-ID must be the auth_id of a partner or tenant, and X-Auth-Token one of its keys."


class ErrorDetail(TypedDict):
    code: str
    message: str
    details: dict[str, list[str]]


class VobizFailure(TypedDict):
    status: str
    error: ErrorDetail
    timestamp: datetime
    requestId: str


class VobizAuthentication(BearerKeyAuthentication):
    def token_in(self, request: Request) -> str:
        return request.headers.get("X-Auth-Token", "")

    def rejection(self, error: KeyRejected) -> Exception:
        return exceptions.AuthenticationFailed(
            _WRONG_PAIR if error.cause == "invalid" else f"This key is {error.cause}."
        )

    def authenticate(self, request: Request) -> tuple[Viewer, ApiKey] | None:
        found = super().authenticate(request)
        owner = found and (found[0].partner or found[0].tenant)
        if not owner or owner.auth_id != request.headers.get("X-Auth-ID"):
            raise exceptions.AuthenticationFailed(_WRONG_PAIR)
        return found

    def authenticate_header(self, request: Request) -> str:
        return "X-Auth-Token"


class VobizScheme(OpenApiAuthenticationExtension):
    target_class = VobizAuthentication
    name = ["vobizAuthId", "vobizAuthToken"]

    def get_security_definition(self, auto_schema: Any) -> list[dict[str, str]]:
        return [{"type": "apiKey", "in": "header", "name": header} for header in ("X-Auth-ID", "X-Auth-Token")]


class PageQuery(Query):
    page = serializers.IntegerField(min_value=1, max_value=MAX_PAGE, default=1)
    per_page = PageSizeField(default=20, most=MAX_PAGE_SIZE)


class VobizView(VendorView):
    """`for_partners` says whose credentials open the route: a partner's, or a customer's own."""

    authentication_classes = [VobizAuthentication]
    failure_type = VobizFailure
    for_partners = True

    def check_permissions(self, request: Request) -> None:
        if self.for_partners and not self.viewer.partner:
            raise exceptions.PermissionDenied("This route takes a partner's credentials.")
        if not self.for_partners and not self.viewer.tenant:
            raise exceptions.PermissionDenied("This route takes a customer's own credentials. Use /api/v1/partner.")
        super().check_permissions(request)

    def failure(self, status: int, message: str, error: Exception) -> VobizFailure:
        details = invalid_input(error)["errors"] if isinstance(error, exceptions.ValidationError) else {}
        return VobizFailure(
            status="error",
            error=ErrorDetail(code=_CODES.get(status, _CODES[400]), message=message, details=details),
            timestamp=timezone.now(),
            requestId=f"req_{uuid4().hex}",
        )

    @property
    def partner(self) -> Partner:
        assert self.viewer.partner, "only a partner's routes ask"
        return self.viewer.partner

    def customer(self) -> Tenant:
        """The one that the path names."""
        return get_object_or_404(self.viewer.tenants(), auth_id=self.kwargs["auth_id"])


class UnknownVobizRoute(UnknownRoute, VobizView):
    pass


def page_count(total: int, per_page: int) -> int:
    return -(-total // per_page)


def rows_from(ordered: QuerySet[Any], offset: int, size: int, total: int) -> list[Any]:
    """A numbered page. The rows before it are skipped by id alone, without joins or wide columns."""
    if offset >= total:
        return []
    if offset == 0:
        return list(ordered[:size])
    return list(ordered.filter(pk__in=list(ordered.values_list("pk", flat=True)[offset : offset + size])))


def single_total(amounts_by_currency: Iterable[Decimal]) -> Decimal | None:
    """None where the amounts are in more than one currency, which never add up."""
    amounts = list(amounts_by_currency)
    return sum(amounts, Decimal(0)) if len(amounts) < 2 else None
