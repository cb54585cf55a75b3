"""The routes that close a tenant and reopen it."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import EnvelopeViewSet, reply
from billing_portal.api.fields import AmountField, MomentField
from billing_portal.api.reading import read_body
from billing_portal.errors import Refusal
from invoices.closing.final_invoice import Stage, final_invoice, stage_of, stop_waiting
from invoices.closing.last_day import LONGEST_WAIT_DAYS, USUAL_WAIT_DAYS, close_tenant, reopen_tenant
from invoices.models import Closing
from ledger.api.effects import BookedSerializer, dry_run_field
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of


class CloseRequest(serializers.Serializer[Any]):
    last_day = serializers.DateField(help_text="Included, in the tenant's time zone.")
    wait_days = serializers.IntegerField(
        min_value=0, max_value=LONGEST_WAIT_DAYS, default=USUAL_WAIT_DAYS, help_text="For late calls."
    )
    waives_leaving_charge = serializers.BooleanField(default=False)
    dry_run = dry_run_field()


class ClosingSerializer(serializers.Serializer[Any]):
    tenant_id = serializers.IntegerField()
    last_day = serializers.DateField(allow_null=True)
    closes_at = MomentField(allow_null=True, help_text="From when calls are refused.")
    waits_until = MomentField(allow_null=True, help_text="From when the final invoice is drafted.")
    stage = serializers.ChoiceField(Stage.choices, allow_null=True, help_text="Null if it has no last day.")
    final_invoice_id = serializers.IntegerField(allow_null=True)


class EndedServiceSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    name = serializers.CharField()


class ClosedSerializer(ClosingSerializer):
    ended = EndedServiceSerializer(many=True)
    booked = BookedSerializer(many=True)
    balance = AmountField()


def _state(tenant: Tenant, closing: Closing | None) -> dict[str, Any]:
    invoice = final_invoice(tenant) if closing else None
    return {
        "tenant_id": tenant.pk,
        "last_day": tenant.last_day,
        "closes_at": tenant.closes_at,
        "waits_until": closing and closing.waits_until,
        "stage": closing and stage_of(closing),
        "final_invoice_id": invoice and invoice.pk,
    }


class ClosesTenants(EnvelopeViewSet):
    @extend_schema(request=CloseRequest, responses=ClosedSerializer)
    @action(methods=["post"], detail=True)
    def close(self, request: Request, pk: str) -> Response:
        """Ends every item, plan and number on the last day, and drafts the final invoice after the wait."""
        tenant, asked = self.get_object(), read_body(CloseRequest, request)
        closed = close_tenant(tenant, **asked)
        data = ClosedSerializer(_state(closed.closing.tenant, closed.closing) | closed._asdict()).data
        return reply("Dry run: nothing was stored." if asked["dry_run"] else "Tenant closed successfully.", data)

    @extend_schema(responses=ClosingSerializer)
    @action(methods=["get"], detail=True, reads=Can.READ_RECEIVABLES)
    def closing(self, request: Request, pk: str) -> Response:
        """How far its closing has come."""
        tenant = self.get_object()
        closing = viewer_of(request).rows(Closing).filter(tenant=tenant).first()
        return reply("Closing loaded successfully.", ClosingSerializer(_state(tenant, closing)).data)

    @extend_schema(request=None, responses=ClosingSerializer)
    @action(methods=["post"], detail=True, url_path="closing/stop-waiting", writes=Can.MANAGE_INVOICES)
    def stop_waiting(self, request: Request, pk: str) -> Response:
        """Drafts the final invoice now, for when the last calls are known to be in."""
        tenant = self.get_object()
        if not (closing := viewer_of(request).rows(Closing).filter(tenant=tenant).first()):
            raise Refusal(f"{tenant} has no last day. Close it first.")
        stop_waiting(closing)
        return reply("Stopped waiting for late calls.", ClosingSerializer(_state(tenant, closing)).data)

    @extend_schema(request=None, responses=ClosingSerializer)
    @action(methods=["post"], detail=True)
    def reopen(self, request: Request, pk: str) -> Response:
        """It may call and buy again. What closing ended stays ended."""
        tenant = self.get_object()
        reopen_tenant(tenant)
        return reply("Tenant reopened successfully.", ClosingSerializer(_state(tenant, None)).data)
