"""The partner's profile, its customers and their balances."""

from datetime import datetime
from decimal import Decimal
from typing import NoReturn, TypedDict

from django.db.models import Q
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.money import amount_text, from_micros
from compat.vendor import text_field
from compat.vobiz.protocol import PageQuery, VobizView, rows_from
from ledger.models import Account
from ledger.statements import standing_of
from tenants.models import Scope, Tenant

_PLACES = 5  # of a balance that is written as a string


class Profile(TypedDict):
    id: str
    auth_id: str
    name: str
    email: str
    balance: str
    is_active: bool
    can_view_cdrs: bool
    can_create_accounts: bool
    can_transfer_balance: bool
    created_at: datetime
    updated_at: datetime


class PricingTier(TypedDict):
    currency: str
    rate_per_minute: Decimal | None


class Customer(TypedDict):
    id: str
    auth_id: str
    name: str
    email: str
    phone: str | None
    company: str
    country: str
    timezone: str
    account_type: str
    billing_mode: str
    postpaid: bool
    cash_credits: str | None
    is_active: bool
    enabled: bool
    kyc_status: str | None
    partner_id: str | None
    pricing_tier: PricingTier
    created_at: datetime
    updated_at: datetime


class CustomerList(TypedDict):
    accounts: list[Customer]
    total: int
    page: int
    size: int


class Wallet(TypedDict):
    id: str
    account_id: str
    currency: str
    balance: Decimal
    cash_credits: str
    available_balance: Decimal
    reserved_funds: Decimal
    promotional_balance: Decimal
    credit_limit: Decimal | None
    is_postpaid: bool
    low_balance_threshold: Decimal | None
    status: str


class CustomerQuery(PageQuery):
    search = text_field("Any part of the name or email address.")


class CustomerView(VobizView):
    scopes = (Scope.BILLING_READ, Scope.CALLS_READ)

    def present(self, tenant: Tenant) -> Customer:
        account = getattr(tenant, "account", None) or Account()
        return Customer(
            id=str(tenant.pk),
            auth_id=tenant.auth_id,
            name=tenant.name,
            email=tenant.email,
            phone=None,
            company=tenant.name,
            country=tenant.country,
            timezone=tenant.timezone,
            account_type="standard",
            billing_mode=account.billing_mode,
            postpaid=not account.is_prepaid,
            cash_credits=amount_text(account.balance, _PLACES) if self.viewer.has_scope(Scope.BILLING_READ) else None,
            is_active=not tenant.is_barred,
            enabled=not tenant.is_barred,
            kyc_status=None,
            partner_id=str(tenant.partner_id) if tenant.partner_id else None,
            pricing_tier=PricingTier(currency=tenant.currency, rate_per_minute=None),
            created_at=tenant.created_at,
            updated_at=tenant.updated_at,
        )


class PartnerProfile(CustomerView):
    @extend_schema(responses=Profile)
    def get(self, request: Request) -> Response:
        """The partner, and what this key may do. A partner holds no funds here, so its balance is zero."""
        partner = self.partner
        return Response(
            Profile(
                id=str(partner.pk),
                auth_id=partner.auth_id,
                name=partner.name,
                email=partner.email,
                balance=amount_text(Decimal(0), _PLACES),
                is_active=True,
                can_view_cdrs=self.viewer.has_scope(Scope.CALLS_READ),
                can_create_accounts=False,
                can_transfer_balance=False,
                created_at=partner.created_at,
                updated_at=partner.updated_at,
            )
        )


class Customers(CustomerView):
    @extend_schema(parameters=[CustomerQuery], responses=CustomerList)
    def get(self, request: Request) -> Response:
        """The partner's customers, newest first. `size` is another name for `per_page`."""
        query = CustomerQuery.read({"per_page": request.query_params.get("size", ""), **request.query_params.dict()})
        tenants = self.viewer.tenants().select_related("account").order_by("-id")
        if text := query.get("search"):
            tenants = tenants.filter(Q(name__icontains=text) | Q(email__icontains=text))
        page, size, total = query["page"], query["per_page"], tenants.count()
        accounts = [self.present(tenant) for tenant in rows_from(tenants, (page - 1) * size, size, total)]
        return Response(CustomerList(accounts=accounts, total=total, page=page, size=size))

    @extend_schema(exclude=True)
    def post(self, request: Request) -> NoReturn:
        raise exceptions.PermissionDenied("Only the operator creates accounts (can_create_accounts is false).")


class OneCustomer(CustomerView):
    @extend_schema(responses=Customer)
    def get(self, request: Request, auth_id: str) -> Response:
        """One of the partner's customers."""
        return Response(self.present(self.customer()))


class OwnProfile(CustomerView):
    @extend_schema(responses=Customer)
    def get(self, request: Request) -> Response:
        """The customer whose credentials these are."""
        return Response(self.present(self.viewer.tenants().get()))


class Transfer(CustomerView):
    @extend_schema(exclude=True)
    def post(self, request: Request, auth_id: str) -> NoReturn:
        self.customer()
        raise exceptions.PermissionDenied("Only the operator moves money (can_transfer_balance is false).")


class Balance(VobizView):
    scopes = (Scope.BILLING_READ,)

    @extend_schema(responses=Wallet)
    def get(self, request: Request, auth_id: str, currency: str | None = None) -> Response:
        """A customer's balance, and how much of it calls in progress hold."""
        tenant = self.customer()
        if currency and currency.upper() != tenant.currency:
            raise exceptions.NotFound(f"This account's only balance is in {tenant.currency}.")
        standing = standing_of(tenant)
        account, held = standing.account, from_micros(standing.held_credit)
        return Response(
            Wallet(
                id=str(tenant.pk),
                account_id=tenant.auth_id,
                currency=tenant.currency,
                balance=account.balance,
                cash_credits=amount_text(account.balance, _PLACES),
                available_balance=account.balance - held,
                reserved_funds=held,
                promotional_balance=Decimal(0),
                credit_limit=account.credit_limit,
                is_postpaid=not account.is_prepaid,
                low_balance_threshold=None,
                status="suspended" if tenant.is_barred else "active",
            )
        )
