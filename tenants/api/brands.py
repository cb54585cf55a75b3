"""`/api/brands`."""

from typing import Any

from django.http import Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from billing_portal.api.envelope import Loads, Updates
from billing_portal.api.files import FileNegotiation
from tenants.branding import MAX_LOGO_BYTES, Brand, current_brand, set_branding
from tenants.capabilities import Can
from tenants.models import Seller


class SellerBrandSerializer(serializers.Serializer[Brand]):
    name = serializers.CharField(max_length=100, help_text="Shown on pages, emails and invoices.")
    colour = serializers.CharField(max_length=7, help_text="Like #4f46e5.")
    has_logo = serializers.BooleanField(source="logo_digest", read_only=True)
    logo = serializers.FileField(
        required=False, write_only=True, help_text="PNG, JPEG, WebP or GIF, up to 2 MB, sent as multipart/form-data."
    )
    remove_logo = serializers.BooleanField(required=False, write_only=True)

    def update(self, brand: Brand, values: dict[str, Any]) -> Brand:
        set_branding(**{"name": brand.name, "colour": brand.colour, **values}, seller_id=brand.seller_id)
        return current_brand(brand.seller_id)


class BrandViewSet(Loads, Updates):
    """A seller's name, colour and logo. The id is the seller's."""

    noun = "Brand"
    reads, writes = Can.READ_SETTINGS, Can.MANAGE_SETTINGS
    max_body_bytes = 2 * MAX_LOGO_BYTES
    queryset = Seller.objects.all()
    serializer_class = SellerBrandSerializer
    filter_backends = []

    def get_object(self) -> Brand:
        return current_brand(super().get_object().pk)

    @extend_schema(responses={(200, "image/png"): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=FileNegotiation)
    def logo(self, request: Request, pk: str) -> HttpResponse:
        """404 if it has none."""
        if not (png := self.get_object().logo_png()):
            raise Http404
        return HttpResponse(png, "image/png")
