"""Reading entries, and the requests that book one."""

from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.fields import AmountField, IdField, MomentField
from billing_portal.api.unknown_fields import NoticesUnknownFields
from billing_portal.api.warnings import with_warnings
from billing_portal.money import from_micros, round_to_minor_unit
from billing_portal.validators import validate_year
from ledger.accounts import account_of
from ledger.api.fields import IdempotencyKeyField
from ledger.catalogue.prices import record_usage
from ledger.filters import EntryFilters
from ledger.hooks import RECEIPT_WARNINGS
from ledger.models import METERED_COST_TYPES, Entry, Status
from ledger.models.fields import AMOUNT_DIGITS, MAX_TOKENS
from ledger.posting.booking import Posted, adjust, charge_once, top_up
from ledger.posting.corrections import refund
from tenants.api.authentication import TakesKeys
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can


class MillionthsField(AmountField):
    def to_representation(self, value: Any) -> str:
        return super().to_representation(from_micros(value))


class EntrySerializer(serializers.ModelSerializer[Entry]):
    tenant_id = serializers.IntegerField()
    currency = serializers.CharField(source="tenant.currency")
    amount = MillionthsField(source="credit", help_text="Negative where the tenant pays.")
    balance = MillionthsField(source="credit_balance", help_text="After this entry.")
    corrects_id = serializers.IntegerField(allow_null=True)
    customer_id = serializers.IntegerField(allow_null=True, help_text="At wholesale, the reseller's customer.")
    started_at = MomentField()
    ended_at = MomentField(allow_null=True)
    created_at = MomentField()

    class Meta:
        model = Entry
        fields = [
            *("id", "tenant_id", "sequence", "kind", "status", "cost_type", "description", "currency"),
            *("amount", "balance", "tokens", "token_balance", "units", "usage_seconds", "call_id", "corrects_id"),
            *("started_at", "ended_at", "created_at", "customer_id"),
        ]


class EntryViewSet(Lists, Loads):
    noun, plural_noun = "Entry", "Entries"
    reads = Can.READ_BILLING
    queryset = Entry.objects.filter(deleted_at=None).select_related("tenant")
    serializer_class = EntrySerializer
    filter_backends = [filters.DjangoFilterBackend]
    filterset_class = EntryFilters


class EntryReply(serializers.Serializer[Any]):
    message = serializers.CharField()
    data = EntrySerializer()  # type: ignore[assignment]


class BookingRequest(serializers.Serializer[Any]):
    idempotency_key = IdempotencyKeyField()


class TopUpRequest(serializers.Serializer[Any]):
    idempotency_key = serializers.CharField(max_length=255, help_text="Send the same key when you retry.")
    tenant_id = TenantIdField()
    amount = AmountField(AMOUNT_DIGITS)
    description = serializers.CharField(max_length=500, required=False, allow_blank=True)


class ChargeRequest(BookingRequest):
    tenant_id = TenantIdField()
    amount = AmountField(AMOUNT_DIGITS)
    description = serializers.CharField(max_length=500)
    charged_on = serializers.DateField(
        required=False, validators=[validate_year], help_text="In the tenant's zone. Today if left out."
    )


class AdjustmentRequest(BookingRequest):
    tenant_id = TenantIdField()
    amount = AmountField(AMOUNT_DIGITS, required=False)
    tokens = serializers.IntegerField(min_value=-MAX_TOKENS, max_value=MAX_TOKENS, required=False)
    reason = serializers.CharField(max_length=500)


class RefundRequest(BookingRequest):
    entry_id = IdField(source="charge", queryset=Entry.objects.all())
    amount = AmountField(AMOUNT_DIGITS, required=False)
    tokens = serializers.IntegerField(min_value=0, max_value=MAX_TOKENS, required=False)
    reason = serializers.CharField(max_length=500, required=False, allow_blank=True)


class UsageRequest(BookingRequest):
    tenant_id = TenantIdField()
    cost_type = serializers.ChoiceField([cost_type.value for cost_type in METERED_COST_TYPES])
    quantity = serializers.IntegerField(min_value=1, max_value=1_000_000, required=False)
    seconds = serializers.IntegerField(min_value=0, max_value=10_000_000, required=False)
    started_at = MomentField(required=False)
    description = serializers.CharField(max_length=500, required=False, allow_blank=True)


class BookingView(NoticesUnknownFields, GenericAPIView[Any]):
    """Answers 201 with the new entry, or 200 with the first one when the request is a repeat."""

    noun: str
    writes = Can.MOVE_MONEY

    def book(self, **values: Any) -> Posted:
        raise NotImplementedError

    @extend_schema(responses={200: EntryReply, 201: EntryReply})
    def post(self, request: Request) -> Response:
        serializer = self.get_serializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        entry, is_new = self.book(**serializer.validated_data)
        outcome = "is waiting for a price" if entry.status == Status.PENDING else "booked successfully"
        response = reply(f"{self.noun} {outcome}.", EntrySerializer(entry).data, status=201 if is_new else 200)
        return with_warnings(response, self.doubts_about(entry))

    def doubts_about(self, entry: Entry) -> list[str]:
        return []


class TopUpView(BookingView):
    noun, serializer_class = "Top-up", TopUpRequest

    def book(self, **values: Any) -> Posted:
        return top_up(values.pop("tenant").pk, **values)

    def doubts_about(self, entry: Entry) -> list[str]:
        currency = entry.tenant.currency
        doubts = RECEIPT_WARNINGS.get()(entry.tenant_id) if account_of(entry.tenant_id).is_prepaid else []
        if entry.amount != round_to_minor_unit(entry.amount, currency):
            doubts.append(f"amount: This has more decimal places than a payment in {currency} can have.")
        return doubts


class ChargeView(BookingView):
    noun, serializer_class = "Charge", ChargeRequest

    def book(self, **values: Any) -> Posted:
        return charge_once(values.pop("tenant").pk, **values)


class AdjustmentView(BookingView):
    noun, serializer_class = "Adjustment", AdjustmentRequest

    def book(self, **values: Any) -> Posted:
        return adjust(values.pop("tenant").pk, **values)


class RefundView(BookingView):
    noun, serializer_class = "Refund", RefundRequest

    def book(self, **values: Any) -> Posted:
        return refund(**values)


class UsageView(TakesKeys, BookingView):
    noun, serializer_class = "Usage", UsageRequest
    writes = Can.SEND_CALLS

    def book(self, **values: Any) -> Posted:
        return record_usage(**values)
