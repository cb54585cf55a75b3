"""`/api/supplier-feeds`."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.fields import WITH_LIST_COLUMNS, IdField, MomentField
from cdrs.fetching.api import Fetches, secret_field
from rating.api.operator import OperatorResource
from rating.models import Supplier
from reports.feeds.running import fetch_soon, sample_of, save_feed
from reports.models import FeedFile, FeedState, SupplierFeed
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class FeedStateSerializer(serializers.Serializer[Any]):
    tried_at = MomentField(allow_null=True)
    succeeded_at = MomentField(allow_null=True)
    error = serializers.CharField(allow_blank=True, help_text="Empty if all is well.")
    failing_since = MomentField(allow_null=True)
    warnings = serializers.ListField(child=serializers.CharField())


class FeedFileSerializer(serializers.ModelSerializer[FeedFile]):
    taken_at = MomentField(allow_null=True)
    rate_import_id = serializers.IntegerField(allow_null=True)
    supplier_bill_id = serializers.IntegerField(source="bill_id", allow_null=True)

    class Meta:
        model = FeedFile
        fields = ["id", "name", "sender", "taken_at", "problem", "rate_import_id", "supplier_bill_id"]


class SupplierFeedSerializer(serializers.ModelSerializer[SupplierFeed]):
    serializer_field_mapping = WITH_LIST_COLUMNS
    supplier_id = IdField(source="supplier", queryset=Supplier.objects.all())
    fetch_password = secret_field("Or put it in fetch_url.")
    fetch_key = secret_field("A private key for SFTP, whose passphrase is fetch_password.")
    fetch_since = MomentField(required=False, allow_null=True, help_text="Left out, a week ago.")
    last_fetch = serializers.SerializerMethodField()

    class Meta:
        model = SupplierFeed
        fields = ["id", "supplier_id", "kind", *SupplierFeed.fetch_settings, "last_fetch"]

    @extend_schema_field(FeedStateSerializer)
    def get_last_fetch(self, feed: SupplierFeed) -> Any:
        return FeedStateSerializer(FeedState.of(feed)).data

    def create(self, values: dict[str, Any]) -> SupplierFeed:
        return self.update(SupplierFeed(), values)

    def update(self, feed: SupplierFeed, values: dict[str, Any]) -> SupplierFeed:
        for name, field in (("supplier", "supplier_id"), ("kind", "kind")):
            if feed.pk and values.get(name) not in (None, getattr(feed, name)):
                raise serializers.ValidationError({field: "It cannot be changed. Add another feed."})
        for name, value in values.items():
            setattr(feed, name, value)
        return save_feed(feed, by_operator_admin=viewer_of(self.context.get("request")).can_write)


class SupplierFeedViewSet(OperatorResource, Fetches):
    """Mailboxes that a supplier's decks come to, and folders that hold its bills."""

    noun = "Supplier feed"
    reads, writes = Can.READ_BUY_SIDE, Can.MANAGE_SUPPLIERS
    queryset = SupplierFeed.objects.select_related("state")
    serializer_class = SupplierFeedSerializer
    search_fields = ["supplier__name"]
    sample_of = staticmethod(sample_of)
    fetch_soon = staticmethod(fetch_soon)

    @extend_schema(responses=FeedFileSerializer(many=True), filters=False)
    @action(detail=True)
    def files(self, request: Request, pk: str) -> Response:
        """A page of what has come, each with its rate import, its check or its problem."""
        return self.page_of("Files fetched successfully.", self.get_object().files.all(), FeedFileSerializer, ("id",))
