"""Money received, and taking it back or giving up on it."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.fields import AmountField
from billing_portal.api.reading import read_body
from billing_portal.api.unknown_fields import NoticesUnknownFields
from billing_portal.reach import fetching_for
from invoices.documents.rounding import money_text
from invoices.filters import PaymentFilters
from invoices.models import Payment
from invoices.receivables.payments import record_payment, reverse_payment
from invoices.receivables.reversals import reverse_top_up
from ledger.api.entries import EntrySerializer
from ledger.api.fields import IdempotencyKeyField
from ledger.models import Entry
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class InvoicePaymentRequestSerializer(serializers.Serializer[Any]):
    amount = AmountField(14, 3)
    received_on = serializers.DateField(required=False)
    reference = serializers.CharField(max_length=200, required=False, allow_blank=True)
    idempotency_key = IdempotencyKeyField(200)


class AccountPaymentRequestSerializer(InvoicePaymentRequestSerializer):
    tenant_id = TenantIdField()


class PaymentSerializer(serializers.ModelSerializer[Payment]):
    tenant_id = serializers.IntegerField(read_only=True)
    invoice_id = serializers.IntegerField(read_only=True, allow_null=True)
    currency = serializers.CharField(source="tenant.currency", read_only=True)
    amount = serializers.SerializerMethodField()
    reversed_amount = serializers.SerializerMethodField()

    class Meta:
        model = Payment
        fields = [
            *("id", "tenant_id", "invoice_id", "currency", "amount", "received_on", "reference"),
            *("reversed_on", "reversed_amount"),
        ]
        read_only_fields = fields

    def get_amount(self, payment: Payment) -> str:
        return money_text(payment.amount, payment.tenant.currency)

    def get_reversed_amount(self, payment: Payment) -> str:
        return money_text(payment.reversed_amount, payment.tenant.currency)


class ReasonSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=255)


class TopUpReversalRequestSerializer(ReasonSerializer):
    idempotency_key = serializers.CharField(
        max_length=255, required=False, help_text="Not needed: a top-up is reversed only once."
    )


class TopUpReversalSerializer(EntrySerializer):
    credit_note_id = serializers.IntegerField(allow_null=True, help_text="For the top-up's tax receipt.")

    class Meta(EntrySerializer.Meta):
        fields = [*EntrySerializer.Meta.fields, "credit_note_id"]


class PaymentReversalRequestSerializer(serializers.Serializer[Any]):
    amount = AmountField(14, 3, required=False, help_text="Leave out to reverse all that is left.")
    reason = serializers.CharField(max_length=255, required=False, allow_blank=True)
    idempotency_key = IdempotencyKeyField(200)


class WriteOffRequestSerializer(ReasonSerializer):
    amount = AmountField(14, 3, required=False, help_text="With tax. Leave out to write off all that is due.")
    idempotency_key = IdempotencyKeyField(200)


class PaymentViewSet(Lists, Loads):
    """Money received. One that is posted here is on account, and pays the oldest invoices first."""

    noun = "Payment"
    area = "invoices"
    reads = Can.READ_INVOICES
    writes = Can.MOVE_MONEY
    queryset = Payment.objects.none()
    serializer_class = PaymentSerializer
    filterset_class = PaymentFilters
    search_fields = ["reference"]

    def get_queryset(self) -> Any:
        return viewer_of(self.request).rows(Payment.objects.select_related("tenant"))

    @extend_schema(request=AccountPaymentRequestSerializer, responses={201: PaymentSerializer})
    def create(self, request: Request) -> Response:
        payment = record_payment(**read_body(AccountPaymentRequestSerializer, request))
        return reply("Payment recorded successfully.", PaymentSerializer(payment).data, status=201)

    @extend_schema(request=PaymentReversalRequestSerializer)
    @action(detail=True, methods=["post"])
    def reverse(self, request: Request, pk: str) -> Response:
        """Takes back all or part of it. What it paid is due again."""
        payment = self.get_object()
        is_new = reverse_payment(payment, **read_body(PaymentReversalRequestSerializer, request))
        message = "Payment reversed successfully." if is_new else "Payment was already reversed."
        return reply(message, PaymentSerializer(payment).data)


class TopUpReversalView(NoticesUnknownFields, GenericAPIView[Any]):
    """Takes back a top-up, with a credit note for its tax receipt if it has one. A repeat answers 200."""

    serializer_class = TopUpReversalRequestSerializer
    writes = Can.MOVE_MONEY

    @extend_schema(responses=dict.fromkeys((200, 201), TopUpReversalSerializer))
    def post(self, request: Request, pk: str) -> Response:
        with fetching_for(request):
            top_up = viewer_of(request).get_or_404(Entry.objects.finished(), pk=pk)
        entry, note, is_new = reverse_top_up(top_up, reason=read_body(self.serializer_class, request)["reason"])
        data = {**EntrySerializer(entry).data, "credit_note_id": note and note.pk}
        return (
            reply("Top-up reversed successfully.", data, 201) if is_new else reply("Top-up was already reversed.", data)
        )
