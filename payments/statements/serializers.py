from typing import Any

from rest_framework import serializers

from billing_portal.api.fields import IdField, MomentField
from billing_portal.money import MINOR_UNIT_PLACES, amount_text
from invoices.models import Invoice, Payment
from payments.models import BankBooking, BankLine, StatementImport
from payments.statements.reading.files import OPTIONS
from tenants.api.fields import TenantIdField
from tenants.models import Seller


class StatementUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(max_length=255)
    seller_id = IdField(source="seller", queryset=Seller.objects.all(), required=False)
    dry_run = serializers.BooleanField(default=False, help_text="Show what it would do, and store nothing.")

    def get_fields(self) -> dict[str, Any]:
        answer: dict[str, Any] = {"required": False, "allow_blank": True, "max_length": 2000}
        return super().get_fields() | {
            key: serializers.CharField(help_text=text, **answer) for key, text in OPTIONS.items()
        }


class StatementOutcomeSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(allow_null=True)
    name = serializers.CharField()
    dry_run = serializers.BooleanField()
    matched = serializers.IntegerField()
    waiting = serializers.IntegerField()
    duplicates = serializers.IntegerField()
    outgoing = serializers.IntegerField(help_text="Money out that concerns no customer.")
    ignored = serializers.IntegerField()
    queued = serializers.IntegerField(help_text="Left to a worker. Fetch the statement until this is 0.")
    warnings = serializers.ListField(child=serializers.CharField())


class StatementImportSerializer(serializers.ModelSerializer[StatementImport]):
    seller_id = serializers.IntegerField(read_only=True)
    matched = serializers.IntegerField(read_only=True)
    waiting = serializers.IntegerField(read_only=True)
    duplicates = serializers.IntegerField(read_only=True, source="duplicate")
    outgoing = serializers.IntegerField(read_only=True)
    ignored = serializers.IntegerField(read_only=True)
    queued = serializers.IntegerField(read_only=True, source="new")
    created_at = MomentField(read_only=True)
    undone_at = MomentField(read_only=True, allow_null=True)

    class Meta:
        model = StatementImport
        fields = read_only_fields = [
            *("id", "seller_id", "name", "matched", "waiting", "duplicates", "outgoing", "ignored", "queued"),
            *("warnings", "created_by", "created_at", "undone_at"),
        ]


class BankBookingSerializer(serializers.Serializer[BankBooking]):
    tenant_id = serializers.IntegerField()
    payment_id = serializers.IntegerField(allow_null=True)
    top_up_id = serializers.IntegerField(allow_null=True)
    amount = serializers.SerializerMethodField()

    def get_amount(self, booking: BankBooking) -> str:
        return amount_text(booking.amount, MINOR_UNIT_PLACES[booking.line.currency])


class BankLineSerializer(serializers.ModelSerializer[BankLine]):
    seller_id = serializers.IntegerField(read_only=True)
    statement_id = serializers.IntegerField(read_only=True)
    amount = serializers.SerializerMethodField(help_text="Negative when money went out.")
    state = serializers.CharField(read_only=True, help_text="new, matched, waiting, ignored, outgoing or duplicate")
    bookings = BankBookingSerializer(many=True, read_only=True)

    class Meta:
        model = BankLine
        fields = read_only_fields = [
            *("id", "seller_id", "statement_id", "day", "amount", "currency", "text", "payer", "payer_account"),
            *("bank_reference", "end_to_end_id", "is_return", "state", "note", "bookings"),
        ]

    def get_amount(self, line: BankLine) -> str:
        return amount_text(line.amount, MINOR_UNIT_PLACES[line.currency])


class BankLinePlaceSerializer(serializers.Serializer[Any]):
    """Exactly one: an invoice or a tenant for money in; for a return, the line or the payment that it takes back."""

    invoice_id = IdField(source="invoice", queryset=Invoice.objects.issued(), required=False)
    tenant_id = TenantIdField(required=False)
    line_id = IdField(source="line", queryset=BankLine.objects.all(), required=False)
    payment_id = IdField(source="payment", queryset=Payment.objects.all(), required=False)


class BankLineSuggestionSerializer(serializers.Serializer[Any]):
    description = serializers.CharField()
    why = serializers.CharField()
    place = serializers.DictField(child=serializers.IntegerField(), help_text="The body to post to `place`.")
