from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from billing_portal.api.fields import MAX_ID, AmountField, ListField, MomentField
from billing_portal.money import amount_text, from_micros
from invoices.credit_notes.aiming import MOST_CALLS
from invoices.documents.lines import Line, Section
from invoices.documents.rounding import money_text
from invoices.einvoice.files import format_of
from invoices.einvoice.readiness import gaps_of_draft
from invoices.models import Delivery, Invoice, InvoiceFormat, InvoiceStatus
from invoices.online_payment import PAY_LINK
from ledger.api.fields import IdempotencyKeyField
from ledger.wording import explain


def line_data(number: int, line: Line, currency: str, facts: dict[str, Any] | None = None) -> dict[str, Any]:
    said = {} if facts is None else {"note": explain(facts, from_micros(line.amount), currency), "facts": facts}
    shown = {"earlier_month": line.earlier_month or None, "amount": money_text(from_micros(line.amount), currency)}
    return {"line": number, **line._asdict(), **shown} | said


@extend_schema_field({"type": "string", "format": "decimal", "example": "120.50"})
class DocumentAmountField(serializers.ReadOnlyField):
    """With as many places as the document's currency has."""

    def get_attribute(self, instance: Invoice) -> str:
        return money_text(getattr(instance, str(self.field_name)), instance.currency)


class InvoiceLineSerializer(serializers.Serializer[Any]):
    line = serializers.IntegerField(help_text="Its number, from 1, by which a credit note names it.")
    section = serializers.ChoiceField(Section.choices)
    description = serializers.CharField()
    earlier_month = serializers.CharField(allow_null=True, help_text="Set if it happened before the period.")
    quantity = serializers.IntegerField(allow_null=True)
    seconds = serializers.IntegerField(allow_null=True)
    amount = serializers.CharField()
    note = serializers.CharField(required=False, allow_blank=True, help_text="How the amount came about.")
    facts = serializers.DictField(required=False, help_text="The kind of line, under `line`, and its figures.")


class InvoiceTaxSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    percent = serializers.CharField()
    base = serializers.CharField()
    amount = serializers.CharField()


class BalanceRowSerializer(serializers.Serializer[Any]):
    description = serializers.CharField()
    amount = serializers.CharField()


class InvoiceSerializer(serializers.ModelSerializer[Invoice]):
    tenant_id = serializers.IntegerField(read_only=True)
    seller_id = serializers.IntegerField(source="issuer_id", read_only=True)
    corrects_id = serializers.IntegerField(read_only=True, allow_null=True)
    status = serializers.ChoiceField(InvoiceStatus.choices, read_only=True)
    is_brought_over = serializers.BooleanField(read_only=True, help_text="Another system issued it.")
    subtotal = DocumentAmountField()
    tax = DocumentAmountField()
    total = DocumentAmountField()
    amount_due = DocumentAmountField()
    written_off = DocumentAmountField()
    warnings = serializers.SerializerMethodField()

    class Meta:
        model = Invoice
        fields = [
            *("id", "tenant_id", "kind", "number", "status", "first_day", "last_day", "issued_on", "due_on"),
            *("seller_id", "is_brought_over"),
            *("currency", "subtotal", "tax", "total", "amount_due", "corrects_id", "warnings", "written_off"),
        ]
        read_only_fields = fields

    def get_warnings(self, invoice: Invoice) -> list[str]:
        return invoice.warnings if invoice.is_draft and invoice.warnings else []


class InvoiceDetailSerializer(InvoiceSerializer):
    lines = serializers.SerializerMethodField()
    taxes = serializers.SerializerMethodField()
    balance = serializers.SerializerMethodField()
    emailed_at = MomentField(read_only=True, allow_null=True)
    delivery = serializers.ChoiceField(Delivery.choices, read_only=True, allow_blank=True, help_text="Of its email.")
    invoice_format = serializers.SerializerMethodField(help_text="What it was issued as. Null in a draft.")
    e_invoice_gaps = serializers.SerializerMethodField(
        help_text="What keeps a draft from being issued as an e-invoice."
    )
    pay_url = serializers.SerializerMethodField(help_text="It needs no sign-in. Null if it cannot be paid online.")

    class Meta(InvoiceSerializer.Meta):
        fields = [*InvoiceSerializer.Meta.fields, "seller", "buyer", "lines", "taxes", "tax_note", "balance", "reason"]
        fields += ["pay_url", "delivery", "emailed_at", "invoice_format", "e_invoice_gaps"]
        read_only_fields = fields

    @extend_schema_field(serializers.ChoiceField(InvoiceFormat.choices, allow_null=True))
    def get_invoice_format(self, invoice: Invoice) -> str | None:
        return None if invoice.is_draft else format_of(invoice).value

    def get_e_invoice_gaps(self, invoice: Invoice) -> list[str]:
        gaps = gaps_of_draft(invoice) if invoice.is_draft and invoice.ends_at else None
        return gaps.sentences if gaps else []

    def get_pay_url(self, invoice: Invoice) -> str | None:
        return PAY_LINK.get()(invoice) or None

    @extend_schema_field(InvoiceLineSerializer(many=True))
    def get_lines(self, invoice: Invoice) -> list[dict[str, Any]]:
        lines = enumerate(invoice.lines_with_facts, 1)
        return [line_data(number, line, invoice.currency, facts) for number, (line, facts) in lines]

    @extend_schema_field(InvoiceTaxSerializer(many=True))
    def get_taxes(self, invoice: Invoice) -> list[dict[str, str]]:
        return [
            {
                "name": tax.name,
                "percent": amount_text(tax.percent, 0),
                "base": money_text(tax.base, invoice.currency),
                "amount": money_text(tax.amount, invoice.currency),
            }
            for tax in invoice.taxes
        ]

    @extend_schema_field(BalanceRowSerializer(many=True))
    def get_balance(self, invoice: Invoice) -> list[dict[str, str]]:
        return [
            {"description": text, "amount": money_text(from_micros(credit), invoice.currency)}
            for text, credit in invoice.balance_rows
        ]


class RedraftedSerializer(serializers.Serializer[Any]):
    draft = InvoiceDetailSerializer(allow_null=True, help_text="Null if nothing is left to bill.")


class IssueRequestSerializer(serializers.Serializer[Any]):
    expected_total = AmountField(18, 3, required=False, help_text="If the draft's total is another, it answers 409.")


class OpenLineSerializer(InvoiceLineSerializer):
    open = serializers.CharField(help_text="The most that a credit note may give back of it.")


class CreditableSerializer(serializers.Serializer[Any]):
    amount = serializers.CharField(help_text="What is left to credit in all, before tax.")
    lines = OpenLineSerializer(many=True)


class CreditedLineSerializer(serializers.Serializer[Any]):
    line = serializers.IntegerField(min_value=1, max_value=MAX_ID, help_text="As in the invoice's lines, from 1.")
    amount = AmountField(14, 3, required=False, help_text="Before tax. Leave out to credit all that is open of it.")


class CreditNoteRequestSerializer(serializers.Serializer[Any]):
    amount = AmountField(
        14,
        3,
        required=False,
        allow_null=True,
        help_text="Before tax. Alone, it is goodwill. Leave out to credit it all.",
    )
    lines = CreditedLineSerializer(many=True, required=False, allow_empty=False, max_length=MOST_CALLS)  # type: ignore[call-arg]
    call_ids = ListField(
        child=serializers.IntegerField(min_value=1, max_value=MAX_ID),
        required=False,
        allow_empty=False,
        max_length=MOST_CALLS,
    )
    reason = serializers.CharField(max_length=255)
    idempotency_key = IdempotencyKeyField(200)

    def validate_lines(self, lines: list[dict[str, Any]]) -> dict[int, Decimal | None]:
        amounts = {each["line"]: each.get("amount") for each in lines}
        if len(amounts) < len(lines):
            raise serializers.ValidationError("A line is named twice. Name it once, with the whole amount.")
        return amounts
