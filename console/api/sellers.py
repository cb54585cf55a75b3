from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates
from billing_portal.api.fields import AmountField, MomentField
from billing_portal.api.warnings import with_warnings
from console.sellers.changing import branding_warnings, change_seller
from invoices.api.details import InvoicingSerializer
from invoices.api.numbering import NumberingSerializer
from invoices.documents.billing_details import party_warnings
from invoices.models import InvoiceSettings, Numbering, TaxRate
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.models import Branding, Seller
from tenants.models.domains import clean_domain
from tenants.viewer import viewer_of

MOST_TAX_RATES = 100


class BrandSerializer(serializers.ModelSerializer[Branding]):
    class Meta:
        model = Branding
        fields = ["name", "colour"]


class SellerTaxRateSerializer(serializers.ModelSerializer[TaxRate]):
    percent = AmountField(7, 4, min_value=0, max_value=100)

    class Meta:
        model = TaxRate
        fields = ["id", "name", "percent", "is_standard", "category", "valid_from", "valid_until"]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        # A PATCH makes every field optional, but it replaces the rates whole.
        if missing := {"name", "percent"} - attrs.keys():
            raise serializers.ValidationError(dict.fromkeys(missing, "This field is required."))
        return attrs


class SellerSerializer(serializers.ModelSerializer[Seller]):
    wholesale_tenant_id = TenantIdField(
        source="wholesale_tenant",
        required=False,
        allow_null=True,
        help_text="Makes it a reseller: this tenant pays for its customers' calls. Fixed once one has an entry.",
    )
    domain = serializers.CharField(max_length=253, required=False, allow_blank=True, allow_null=True)
    numbering = NumberingSerializer(required=False)
    brand = BrandSerializer(source="branding", required=False)
    tax_rates = SellerTaxRateSerializer(many=True, required=False, max_length=MOST_TAX_RATES)  # type: ignore[call-arg]
    created_at = MomentField(read_only=True)
    updated_at = MomentField(read_only=True)

    class Meta:
        model = Seller
        fields = [
            *("id", "name", "wholesale_tenant_id", "domain", "sender_address"),
            *("numbering", "brand", "tax_rates", "created_at", "updated_at"),
        ]

    def get_fields(self) -> dict[str, Any]:
        invoicing = InvoicingSerializer().get_fields()
        for name, field in invoicing.items():
            field.source = f"invoicesettings.{name}"
        fields = super().get_fields() | invoicing
        if self.instance is not None:  # As with its other fields, what a PUT leaves out stays.
            fields["name"].required = False
        return fields

    def to_representation(self, seller: Seller) -> dict[str, Any]:
        # A row of settings is stored when one is first changed.
        defaults = {
            "invoicesettings": InvoiceSettings(),
            "numbering": Numbering(),
            "branding": Branding(name=seller.name),
        }
        for name, row in defaults.items():
            if not hasattr(seller, name):
                setattr(seller, name, row)
        return super().to_representation(seller)

    def validate_domain(self, name: str | None) -> str:
        domain = clean_domain(name) if name else ""
        is_changed = isinstance(self.instance, Seller) and domain != (self.instance.domain or "")
        if is_changed and viewer_of(self.context["request"]).key:
            raise serializers.ValidationError("Staff's password links lead there, so no key may change it. Sign in.")
        return domain

    def validate_payment_instructions_by_currency(self, given: dict[str, str]) -> dict[str, str]:
        return InvoicingSerializer.validate_payment_instructions_by_currency(given)

    def create(self, values: dict[str, Any]) -> Seller:
        return self.update(Seller(), values)

    def update(self, seller: Seller, values: dict[str, Any]) -> Seller:
        parts = {
            "invoicing": "invoicesettings",
            "numbering": "numbering",
            "brand": "branding",
            "tax_rates": "tax_rates",
        }
        given = {part: values.pop(source, None) for part, source in parts.items()}
        return _with_settings(self.context["request"]).get(pk=change_seller(seller, values, **given).pk)


def _with_settings(request: Request) -> QuerySet[Seller]:
    sellers = viewer_of(request).sellers().select_related("invoicesettings", "numbering", "branding")
    return sellers.defer("branding__logo").prefetch_related("tax_rates")


class SellerViewSet(Lists, Creates, Loads, Updates, Deletes):
    """Whoever issues invoices. Seller 1 is the operator. A tenant joins another through its `seller_id`."""

    noun = "Seller"
    reads, writes = Can.READ_SELLERS, Can.MANAGE_SELLERS
    serializer_class = SellerSerializer
    search_fields = ["name", "domain"]

    def get_queryset(self) -> QuerySet[Seller]:
        return _with_settings(self.request)

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self._with_warnings(super().create(request, *args, **kwargs))

    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self._with_warnings(super().update(request, *args, **kwargs))

    def _with_warnings(self, response: Response) -> Response:
        seller = self.get_queryset().get(pk=response.data["data"]["id"])
        return with_warnings(response, [*branding_warnings(seller), *party_warnings(InvoiceSettings.load(seller.pk))])
