"""`/api/paddle-events`."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal import filters
from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.fields import AmountField, MomentField
from billing_portal.api.reading import read_body
from billing_portal.errors import Conflict
from billing_portal.money import amount_text, from_micros
from ledger.filters import PaddleEventFilters
from ledger.models import PaddleEvent
from ledger.paddle.booking import booked_in_excess, dismiss_event, match_event, take_back_excess
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.filters import TenantIdFilters


class PaddleEventSerializer(serializers.ModelSerializer[PaddleEvent]):
    tenant_id = serializers.IntegerField(allow_null=True)
    received_at = MomentField()

    class Meta:
        model = PaddleEvent
        fields = ["id", "event_id", "event_type", "transaction_id", "outcome", "note", "tenant_id", "received_at"]


class PaddleEventDetailSerializer(PaddleEventSerializer):
    excess = serializers.SerializerMethodField(help_text="How much more it booked than was paid.")

    class Meta(PaddleEventSerializer.Meta):
        fields = [*PaddleEventSerializer.Meta.fields, "excess", "body"]

    @extend_schema_field(AmountField())
    def get_excess(self, kept: PaddleEvent) -> str:
        return amount_text(from_micros(booked_in_excess(kept)))


class PaddlePayerSerializer(serializers.Serializer[Any]):
    tenant_id = TenantIdField()


class PaddleEventApiFilters(TenantIdFilters):
    show = PaddleEventFilters.for_api("show")
    outcome = filters.ChoiceFilter(choices=PaddleEvent.Outcome.choices)


class PaddleEventViewSet(Lists, Loads):
    """Paddle's notifications, with what we made of each."""

    noun = "Paddle event"
    reads, writes = Can.READ_SYSTEM, Can.MANAGE_SYSTEM
    queryset = PaddleEvent.objects.all()
    filterset_class = PaddleEventApiFilters
    search_fields = ["event_id", "transaction_id"]

    def get_queryset(self) -> QuerySet[PaddleEvent]:
        return super().get_queryset().defer("body")

    def get_serializer_class(self) -> type[PaddleEventSerializer]:
        return PaddleEventSerializer if self.action == "list" else PaddleEventDetailSerializer

    @extend_schema(request=PaddlePayerSerializer)
    @action(detail=True, methods=["post"])
    def match(self, request: Request, pk: str) -> Response:
        """Books a payment that named no tenant of ours to this one."""
        kept, tenant = self.get_object(), read_body(PaddlePayerSerializer, request)["tenant"]
        was_unmatched = kept.outcome == PaddleEvent.Outcome.UNMATCHED
        match_event(kept, tenant)
        if not was_unmatched and kept.tenant_id != tenant.pk:
            raise Conflict(f"{kept} is not waiting for a tenant, so nothing was booked.")
        return self._reply("matched")

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def dismiss(self, request: Request, pk: str) -> Response:
        """Marks it as dealt with by hand."""
        dismiss_event(self.get_object())
        return self._reply("dismissed")

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="take-back")
    def take_back(self, request: Request, pk: str) -> Response:
        """Takes its `excess` off the tenant's balance."""
        take_back_excess(self.get_object())
        return self._reply("corrected")

    def _reply(self, verb: str) -> Response:
        return reply(f"Paddle event {verb} successfully.", self.get_serializer(self.get_object()).data)
