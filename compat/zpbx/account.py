"""A tenant's balance, rates and numbers."""

from datetime import datetime
from decimal import Decimal
from typing import TypedDict

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from cdrs.record import MAX_NUMBER_LENGTH
from compat.vendor import Query
from compat.zpbx.protocol import PageMeta, PageQuery, ZpbxView
from ledger.accounts import account_of
from ledger.models import NumberAssignment
from rating.engine import UnratedReason, quote
from tenants.models import Scope, Tenant


class Balance(TypedDict):
    billingGroupId: str
    balance: Decimal
    currency: str
    disabled: bool


class SellRate(TypedDict):
    destination: str
    matchedPrefix: str
    sellRate: Decimal
    billingIncrement: str
    currency: str


class Number(TypedDict):
    id: str
    number: str
    billingGroupId: str
    createdAt: datetime


class NumberPage(TypedDict):
    numbers: list[Number]
    nextPageUrl: str | None
    meta: PageMeta


class RateQuery(Query):
    destination = serializers.CharField(max_length=MAX_NUMBER_LENGTH)


class AccountView(ZpbxView):
    scopes = (Scope.BILLING_READ, Scope.CALLS_READ)

    def own_tenant(self) -> Tenant:
        if self.viewer.tenant is None:
            raise exceptions.ParseError("This key covers more than one tenant. Use a tenant's own key.")
        return self.viewer.tenant


class Balances(AccountView):
    scopes = (Scope.BILLING_READ,)  # type: ignore[assignment]

    @extend_schema(responses=Balance)
    def get(self, request: Request) -> Response:
        """The balance of the key's own tenant."""
        tenant = self.own_tenant()
        balance = account_of(tenant.pk).balance
        return Response(
            Balance(billingGroupId=str(tenant.pk), balance=balance, currency=tenant.currency, disabled=tenant.is_barred)
        )


class Rates(AccountView):
    @extend_schema(parameters=[RateQuery], responses=SellRate)
    def get(self, request: Request) -> Response:
        """What the key's own tenant now pays a minute to call a number."""
        tenant, destination = self.own_tenant(), RateQuery.read(request.query_params)["destination"]
        rating = quote(tenant, destination, 60)
        if rating.refusal or rating.terms is None:
            raise exceptions.NotFound(UnratedReason(rating.refusal or UnratedReason.NO_RATE).label)
        tariff = rating.terms.tariff
        return Response(
            SellRate(
                destination=destination,
                matchedPrefix=rating.terms.prefix,
                sellRate=tariff.first_cost_per_minute if tariff.per_call else tariff.cost_per_minute,
                billingIncrement=tariff.increments,
                currency=tenant.currency,
            )
        )


class Numbers(AccountView):
    @extend_schema(parameters=[PageQuery], responses=NumberPage)
    def get(self, request: Request) -> Response:
        """The numbers that are assigned now."""
        now = timezone.now()
        assigned = self.viewer.visible(NumberAssignment.objects.filter(starts_at__lte=now).exclude(ends_at__lte=now))
        rows, paging = self.page(PageQuery, lambda query: assigned, ["-id"])
        numbers = [
            Number(id=str(row.pk), number=row.number, billingGroupId=str(row.tenant_id), createdAt=row.starts_at)
            for row in rows
        ]
        return Response({"numbers": numbers, **paging})
