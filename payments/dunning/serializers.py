from typing import Any

from rest_framework import serializers

from billing_portal.api.fields import AmountField, DictField, IdField, MomentField
from invoices.models import Invoice
from payments.dunning.holds import place_hold
from payments.dunning.policy import save_step
from payments.models import DunningAction, DunningHold, DunningStep, StepKind
from tenants.api.fields import SellerIdField, TenantIdField
from tenants.viewer import viewer_of


class DunningPolicySerializer(serializers.Serializer[Any]):
    seller_id = serializers.IntegerField(read_only=True)
    is_on = serializers.BooleanField(help_text="While it is off, the plain reminders are sent.")
    problem = serializers.CharField(read_only=True, help_text="With the mail server, in the latest round.")


class DunningStepSerializer(serializers.ModelSerializer[DunningStep]):
    seller_id = SellerIdField()
    amounts = DictField(
        child=AmountField(),
        required=False,
        help_text="By currency: a late fee's fixed part, or the amount above which a debtor is suspended.",
    )

    class Meta:
        model = DunningStep
        fields = ["id", "seller_id", "kind", "days_overdue", "subject", "text", "amounts", "percent"]
        extra_kwargs = {name: {"required": False, "allow_blank": True} for name in ("subject", "text")}
        validators: list[Any] = []

    def create(self, values: dict[str, Any]) -> DunningStep:
        return save_step(DunningStep(seller_id=viewer_of(self.context["request"]).seller_id), **values)

    def update(self, step: DunningStep, values: dict[str, Any]) -> DunningStep:
        if values.get("seller", step.seller) != step.seller:
            raise serializers.ValidationError({"seller_id": "A step stays with its seller. Add one for the other."})
        return save_step(step, **values)


class DunningHoldSerializer(serializers.ModelSerializer[DunningHold]):
    tenant_id = TenantIdField(required=False, help_text="For an exemption or a promise.")
    invoice_id = IdField(
        source="invoice", queryset=Invoice.objects.all(), required=False, allow_null=True, help_text="For a dispute."
    )
    until = serializers.DateField(required=False, allow_null=True, help_text="The day of a promise.")
    created_at = MomentField(read_only=True)

    class Meta:
        model = DunningHold
        fields = ["id", "kind", "tenant_id", "invoice_id", "until", "note", "created_at"]
        validators: list[Any] = []

    def get_uniqueness_extra_kwargs(self, *fields: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """A second hold replaces the first, so the constraint makes no field required."""
        return {}, {}

    def create(self, values: dict[str, Any]) -> DunningHold:
        return place_hold(**values)


class DunningActionSerializer(serializers.ModelSerializer[DunningAction]):
    tenant_id = serializers.IntegerField()
    invoice_numbers = serializers.ListField(child=serializers.CharField())
    overdue = AmountField()
    fee = AmountField()

    class Meta:
        model = DunningAction
        fields = [
            *("id", "tenant_id", "kind", "taken_on", "invoice_numbers", "overdue", "fee", "currency", "suspends_on"),
            *("address", "subject", "text", "delivery", "problem"),
        ]


class DunningForecastSerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    tenant_id = serializers.IntegerField(source="tenant.pk")
    step_id = serializers.IntegerField(source="step.pk")
    kind = serializers.ChoiceField(StepKind.choices, source="step.kind")
    invoice_numbers = serializers.ListField(child=serializers.CharField())
    overdue = AmountField(source="amount")
    fee = AmountField()
    currency = serializers.CharField(source="tenant.currency")
    suspends_on = serializers.DateField(allow_null=True)
    obstacle = serializers.CharField(allow_blank=True, help_text="Why the step cannot be taken. Empty if it can.")
