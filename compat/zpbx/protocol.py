"""How ZPBX's clients authenticate, page and read errors."""

from collections.abc import Callable, Sequence
from http import HTTPStatus
from typing import Any, TypedDict
from urllib.parse import urlencode

from django.core import signing
from django.db.models import QuerySet
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import exceptions, serializers
from rest_framework.request import Request

from billing_portal.database.keyset import page_after, position_of
from compat.vendor import PageSizeField, Query, UnknownRoute, VendorView
from tenants.api.authentication import BearerKeyAuthentication
from tenants.keys import KeyRejected

_CODES_BY_CAUSE = {"not_authenticated": 20001, "invalid": 20003, "expired": 20004, "revoked": 20005}
_CODES_BY_STATUS = {401: 20003, 403: 20006}


class Problem(TypedDict):
    type: str
    title: str
    status: int
    detail: str
    code: int


class PageMeta(TypedDict):
    pageSize: int
    hasMore: bool


class ZpbxAuthentication(BearerKeyAuthentication):
    def token_in(self, request: Request) -> str | None:
        # A header with another scheme is a wrong key, not a missing one.
        return super().token_in(request) or ("" if request.headers.get("Authorization") else None)

    def rejection(self, error: KeyRejected) -> Exception:
        return exceptions.AuthenticationFailed(f"This API key is {error.cause}.", error.cause)


class ZpbxScheme(OpenApiAuthenticationExtension):
    target_class = ZpbxAuthentication
    name = "zpbxKey"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class PageQuery(Query):
    pageSize = PageSizeField(default=50, most=1000)
    cursor = serializers.CharField(required=False, max_length=8000, help_text="From nextPageUrl. It keeps the filters.")


class ZpbxView(VendorView):
    authentication_classes = [ZpbxAuthentication]
    failure_type = Problem
    failure_media_type = "application/problem+json"

    def failure(self, status: int, message: str, error: Exception) -> Problem:
        cause = getattr(getattr(error, "detail", None), "code", "")
        code = _CODES_BY_CAUSE.get(cause) or _CODES_BY_STATUS.get(status) or status * 100 + 1
        return Problem(type="about:blank", title=HTTPStatus(status).phrase, status=status, detail=message, code=code)

    def page(
        self, query_class: type[PageQuery], find: Callable[[dict[str, Any]], QuerySet[Any]], ordering: Sequence[str]
    ) -> tuple[list[Any], dict[str, Any]]:
        """The rows that `find` gives for the request's filters or its cursor's, and the reply's paging members."""
        known = query_class().fields
        parameters = {name: text for name, text in self.request.query_params.dict().items() if name in known and text}
        position = None
        if cursor := parameters.pop("cursor", None):
            try:
                kept = self._signer().unsign_object(cursor)
            except signing.BadSignature:
                raise exceptions.ValidationError({"cursor": "Pass it on just as nextPageUrl gave it."}) from None
            new_size = {name: text for name, text in parameters.items() if name == "pageSize"}
            parameters, position = parameters | kept["query"] | new_size, kept["after"]
        query = query_class.read(parameters)
        size = query["pageSize"]
        found, has_more = page_after(find(query), ordering, position, size)
        next_url = None
        if has_more:
            onward = {"pageSize": size, "cursor": self.cursor_after(found[-1], ordering, parameters)}
            next_url = self.request.build_absolute_uri(f"?{urlencode(onward, safe=':')}")
        return found, {"nextPageUrl": next_url, "meta": PageMeta(pageSize=size, hasMore=bool(next_url))}

    @classmethod
    def cursor_after(cls, row: Any, ordering: Sequence[str], parameters: dict[str, Any]) -> str:
        after = [str(value) for value in position_of(row, ordering)]
        return cls._signer().sign_object({"after": after, "query": parameters})

    @classmethod
    def _signer(cls) -> signing.Signer:
        return signing.Signer(salt=f"zpbx:{cls.__name__}")


class UnknownZpbxRoute(UnknownRoute, ZpbxView):
    pass
