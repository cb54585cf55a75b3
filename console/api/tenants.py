from decimal import Decimal
from typing import Any

from django.db.models import Func, IntegerField, OuterRef, QuerySet, Subquery
from django.utils import timezone
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates
from billing_portal.api.fields import AmountField, CodeField, MomentField
from billing_portal.api.warnings import with_warnings
from billing_portal.validators import validate_country, validate_currency
from console.api.closing import ClosesTenants
from console.api.extensions import ExtensionRowSerializer
from console.api.fields import SettingsField, SwitchRowsField, nulls_as_blanks
from ledger.models import Account, BillingMode, NumberAssignment
from ledger.models.fields import AMOUNT_DIGITS
from rating.api.serializers import EmbeddedRateSerializer
from rating.models import Rate
from tenants.api.fields import PartnerIdField, SellerIdField
from tenants.capabilities import Can
from tenants.changing import change_tenant, new_tenant
from tenants.filters import TenantApiFilters
from tenants.models import Extension, Tenant
from tenants.models.domains import clean_domain
from tenants.sellers import named_seller
from tenants.viewer import viewer_of

MAX_EMBEDDED_RATES = 1000

_OPTIONAL_TEXT: dict[str, Any] = {"required": False, "allow_blank": True, "allow_null": True}


def _limit_field(name: str) -> AmountField:
    return AmountField(AMOUNT_DIGITS, source=f"account.{name}", min_value=Decimal(0), required=False, allow_null=True)


def _numbers_in_service() -> QuerySet[NumberAssignment]:
    return NumberAssignment.objects.exclude(ends_at__lte=timezone.now())


class AssignedNumberSerializer(serializers.ModelSerializer[NumberAssignment]):
    tenant_id = serializers.IntegerField()
    starts_at = MomentField()
    ends_at = MomentField(allow_null=True)

    class Meta:
        model = NumberAssignment
        fields = ["id", "tenant_id", "number", "starts_at", "ends_at"]


class TenantSerializer(serializers.ModelSerializer[Tenant]):
    external_id = serializers.CharField(
        max_length=255, help_text="Its id in your own system. Unique among its seller's tenants.", **_OPTIONAL_TEXT
    )
    domain = serializers.CharField(max_length=255, **_OPTIONAL_TEXT)
    email = serializers.EmailField(max_length=254, **_OPTIONAL_TEXT)
    country = CodeField(validators=[validate_country], **_OPTIONAL_TEXT)
    currency = CodeField(validators=[validate_currency], required=False)
    partner_id = PartnerIdField(required=False, allow_null=True)
    seller_id = SellerIdField(help_text="Who invoices it. Fixed once it has an entry.")
    settings = SettingsField(required=False, allow_null=True)
    billing_mode = serializers.ChoiceField(BillingMode.choices, source="account.billing_mode", required=False)
    credit_limit = _limit_field("credit_limit")
    max_price_per_minute = _limit_field("max_price_per_minute")
    max_daily_spend = _limit_field("max_daily_spend")
    max_simultaneous_calls = serializers.IntegerField(
        source="account.max_simultaneous_calls", min_value=0, max_value=2**31 - 1, required=False, allow_null=True
    )
    max_hold_seconds = serializers.IntegerField(source="account.max_hold_seconds", min_value=1, required=False)
    balance = AmountField(source="account.balance", read_only=True)
    token_balance = serializers.IntegerField(source="account.token_balance", read_only=True)
    created_at = MomentField(read_only=True)
    updated_at = MomentField(read_only=True)

    class Meta:
        model = Tenant
        fields = [
            *("id", "name", "slug", "domain", "status", "timezone", "max_extensions", "settings", "email"),
            *("partner_id", "auth_id", "country", "currency", "rounding_mode", "rounding_places"),
            *("billing_mode", "credit_limit", "max_simultaneous_calls", "max_price_per_minute", "max_daily_spend"),
            *("max_hold_seconds", "balance", "token_balance", "created_at", "updated_at", "seller_id", "last_day"),
            "external_id",
        ]

    def to_representation(self, tenant: Tenant) -> dict[str, Any]:
        if not hasattr(tenant, "account"):
            # An account is stored on its first use.
            tenant.account = Account(tenant_id=tenant.pk)
        return super().to_representation(tenant) | {"status": tenant.shown_status}

    def validate_domain(self, name: str | None) -> str | None:
        return clean_domain(name) if name else None

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        return nulls_as_blanks(values, email="", country="", settings={})

    def create(self, values: dict[str, Any]) -> Tenant:
        seller = values.get("seller") or named_seller(viewer_of(self.context.get("request")), None)
        return self.update(new_tenant(seller), values)

    def update(self, tenant: Tenant, values: dict[str, Any]) -> Tenant:
        limits = values.pop("account", {})
        change_tenant(tenant, values | limits, by=viewer_of(self.context.get("request")).suspender)
        return Tenant.objects.get(pk=tenant.pk)


class TenantListSerializer(TenantSerializer):
    extensions_count = serializers.IntegerField(read_only=True)
    dids_count = serializers.IntegerField(read_only=True)
    queues_count = serializers.IntegerField(read_only=True, default=0)

    class Meta(TenantSerializer.Meta):
        fields = [*TenantSerializer.Meta.fields, "extensions_count", "dids_count", "queues_count"]


class TenantDetailSerializer(TenantListSerializer):
    extensions = serializers.SerializerMethodField()
    dids = serializers.SerializerMethodField()
    rates = serializers.SerializerMethodField(help_text=f"Its own newest {MAX_EMBEDDED_RATES}; /api/rates has all.")
    rates_count = serializers.SerializerMethodField()
    queues = SwitchRowsField()

    class Meta(TenantListSerializer.Meta):
        fields = [*TenantListSerializer.Meta.fields, "extensions", "dids", "queues", "rates", "rates_count"]

    @extend_schema_field(ExtensionRowSerializer(many=True))
    def get_extensions(self, tenant: Tenant) -> Any:
        return ExtensionRowSerializer(tenant.extensions.order_by("-id"), many=True).data

    @extend_schema_field(AssignedNumberSerializer(many=True))
    def get_dids(self, tenant: Tenant) -> Any:
        return AssignedNumberSerializer(_numbers_in_service().filter(tenant=tenant).order_by("-id"), many=True).data

    @extend_schema_field(EmbeddedRateSerializer(many=True))
    def get_rates(self, tenant: Tenant) -> Any:
        rates = self._rates(tenant).order_by("-id")[:MAX_EMBEDDED_RATES]
        return EmbeddedRateSerializer(rates, many=True, context=self.context).data

    def get_rates_count(self, tenant: Tenant) -> int:
        return self._rates(tenant).count()

    def _rates(self, tenant: Tenant) -> QuerySet[Rate]:
        viewer = viewer_of(self.context.get("request"))
        return viewer.rows(Rate).filter(tenant=tenant) if viewer.can(Can.READ_RATES) else Rate.objects.none()


def _count_of(rows: QuerySet[Any]) -> Subquery:
    count = Func("pk", function="COUNT", output_field=IntegerField())
    return Subquery(rows.filter(tenant=OuterRef("pk")).order_by().values(count=count))


def _pointing_out_status(response: Response) -> Response:
    saved = response.data["data"]
    if saved["last_day"] or not Tenant(status=saved["status"]).is_only_marked_closed:
        return response
    remedy = f"To close the tenant, use POST /api/tenants/{saved['id']}/close."
    return with_warnings(response, [f"status: This text stops neither calls nor charges. {remedy}"])


class TenantViewSet(Lists, Creates, Loads, Updates, Deletes, ClosesTenants):
    """The sellers' customers. One with calls cannot be deleted: close it, or set its `status` to `suspended`."""

    noun = "Tenant"
    reads = Can.READ_CUSTOMERS
    writes = Can.MANAGE_CUSTOMERS
    is_created_with_its_reply = True
    filterset_class = TenantApiFilters
    search_fields = ["name", "slug", "domains__domain"]

    def get_queryset(self) -> QuerySet[Tenant]:
        viewer = viewer_of(self.request)
        tenants = viewer.tenants().select_related("account").prefetch_related("domains")
        return tenants.annotate(
            extensions_count=_count_of(viewer.rows(Extension)), dids_count=_count_of(_numbers_in_service())
        )

    def filter_queryset(self, queryset: Any) -> Any:
        """A closed tenant leaves the list, but is still found by its id."""
        return super().filter_queryset(queryset) if self.action == "list" else queryset

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return _pointing_out_status(super().create(request, *args, **kwargs))

    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return _pointing_out_status(super().update(request, *args, **kwargs))

    def get_serializer_class(self) -> type[TenantSerializer]:
        if self.action == "retrieve":
            return TenantDetailSerializer
        return TenantListSerializer if self.action == "list" else TenantSerializer
