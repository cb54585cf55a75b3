from typing import Any, TypedDict

from django.db.models import QuerySet
from drf_spectacular.plumbing import resolve_type_hint
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import exceptions
from rest_framework.request import Request
from rest_framework.response import Response

from compat.voipbin import wire
from compat.voipbin.protocol import VoipbinError, VoipbinErrorBody, VoipbinView, page, read_uuid
from compat.voipbin.wire import Ids
from ledger.catalogue.plans import plan_states
from ledger.models import Account, Entry
from tenants.models import Tenant
from tenants.viewer import viewer_of

_PAGING = [OpenApiParameter("page_size", int), OpenApiParameter("page_token", str)]


class BillingPage(TypedDict):
    result: list[wire.Billing]
    next_page_token: str


class CustomerPage(TypedDict):
    result: list[wire.Customer]
    next_page_token: str


class BillingAccountPage(TypedDict):
    result: list[wire.BillingAccount]
    next_page_token: str


def _documented(operation_id: str, body: type, parameters: list[OpenApiParameter] | None = None) -> Any:
    error = OpenApiResponse(resolve_type_hint(VoipbinErrorBody), description="An error, in VoIPbin's shape.")
    responses = {200: resolve_type_hint(body), **dict.fromkeys((400, 401, 403, 404, 429), error)}
    return extend_schema(operation_id=operation_id, tags=["VoIPbin"], parameters=parameters, responses=responses)


def _tenants(request: Request) -> QuerySet[Tenant]:
    return viewer_of(request).tenants().select_related("account")


def _tenant_with_id(request: Request, ids: Ids, text: str, noun: str) -> Tenant:
    if tenant := _tenants(request).filter(pk=ids.read(read_uuid(text, "id")) or 0).first():
        return tenant
    raise VoipbinError(404, f"{ids.name}_NOT_FOUND", f"The {noun} was not found.")


def _own_tenant(request: Request) -> Tenant:
    if viewer_of(request).tenant is None:
        raise VoipbinError(403, "PERMISSION_DENIED", "This key belongs to no single customer. Use the list instead.")
    return _tenants(request).get()


def _accounts(tenants: list[Tenant]) -> list[wire.BillingAccount]:
    plans = plan_states(tenants)
    return [wire.billing_account(each, getattr(each, "account", Account()), plans[each.pk]) for each in tenants]


class Billings(VoipbinView):
    @_documented("voipbin_list_billings", BillingPage, _PAGING)
    def get(self, request: Request) -> Response:
        entries = viewer_of(request).rows(Entry.objects.filter(deleted_at=None))
        return page(request, entries, lambda found: [wire.billing(entry) for entry in found])


class OneBilling(VoipbinView):
    @_documented("voipbin_get_billing", wire.Billing)
    def get(self, request: Request, id: str) -> Response:
        pk = Ids.BILLING.read(read_uuid(id, "billing-id"))
        if entry := viewer_of(request).rows(Entry.objects.filter(pk=pk or 0)).first():
            return Response(wire.billing(entry))
        raise VoipbinError(404, "BILLING_NOT_FOUND", "The billing record was not found.")


class Customers(VoipbinView):
    @_documented("voipbin_list_customers", CustomerPage, _PAGING)
    def get(self, request: Request) -> Response:
        return page(request, _tenants(request), lambda found: [wire.customer(tenant) for tenant in found])


class OneCustomer(VoipbinView):
    @_documented("voipbin_get_customer", wire.Customer)
    def get(self, request: Request, id: str) -> Response:
        return Response(wire.customer(_tenant_with_id(request, Ids.CUSTOMER, id, "customer")))


class OwnCustomer(VoipbinView):
    @_documented("voipbin_get_own_customer", wire.Customer)
    def get(self, request: Request) -> Response:
        return Response(wire.customer(_own_tenant(request)))


class BillingAccounts(VoipbinView):
    @_documented("voipbin_list_billing_accounts", BillingAccountPage, _PAGING)
    def get(self, request: Request) -> Response:
        return page(request, _tenants(request), _accounts)


class OneBillingAccount(VoipbinView):
    @_documented("voipbin_get_billing_account", wire.BillingAccount)
    def get(self, request: Request, id: str) -> Response:
        return Response(_accounts([_tenant_with_id(request, Ids.ACCOUNT, id, "billing account")])[0])


class OwnBillingAccount(VoipbinView):
    @_documented("voipbin_get_own_billing_account", wire.BillingAccount)
    def get(self, request: Request) -> Response:
        return Response(_accounts([_own_tenant(request)])[0])


class UnknownRoute(VoipbinView):
    schema = None

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        raise exceptions.NotFound
