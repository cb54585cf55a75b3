from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from billing_portal.api.fields import AmountField, IdField, MomentField
from payments.collecting.connecting import LONGEST_KEY, OPTIONS, set_up_gateway, webhook_url
from payments.models import Attempt, GatewayAccount, Movement, Payer, SavedMethod
from tenants.capabilities import Can
from tenants.models import Seller
from tenants.viewer import viewer_of


def _secret() -> serializers.CharField:
    return serializers.CharField(
        write_only=True, required=False, max_length=LONGEST_KEY, style={"input_type": "password"}
    )


class GatewayAccountSerializer(serializers.ModelSerializer[GatewayAccount]):
    seller_id = IdField(source="seller", queryset=Seller.objects.all(), required=False)
    secret_key = _secret()
    webhook_secret = _secret()
    has_webhook_secret = serializers.SerializerMethodField()
    webhook_url = serializers.SerializerMethodField()
    caught_up_at = MomentField(read_only=True)

    class Meta:
        model = GatewayAccount
        fields = [
            *("id", "seller_id", "secret_key", "webhook_secret", *OPTIONS, "remote_id", "is_live", "is_stand_in"),
            *("has_webhook_secret", "webhook_url", "caught_up_at", "problem"),
        ]
        validators: list[Any] = []

    def get_has_webhook_secret(self, account: GatewayAccount) -> bool:
        return bool(account.webhook_secret)

    def get_webhook_url(self, account: GatewayAccount) -> str:
        return webhook_url(account.seller_id)

    def create(self, values: dict[str, Any]) -> GatewayAccount:
        seller = values.pop("seller", None)
        return set_up_gateway(seller.pk if seller else viewer_of(self.context["request"]).seller_id, **values)


class MovementSerializer(serializers.ModelSerializer[Movement]):
    amount = AmountField()
    happened_at = MomentField()

    class Meta:
        model = Movement
        fields = ["key", "kind", "amount", "currency", "happened_at"]


class OnlinePaymentSerializer(serializers.ModelSerializer[Attempt]):
    tenant_id = serializers.IntegerField()
    invoice_id = serializers.IntegerField(allow_null=True)
    method_id = serializers.IntegerField(allow_null=True)
    amount = AmountField()
    taken_back = AmountField(help_text="By refunds and disputes.")
    surplus = AmountField(source="surplus_left", help_text="What came for an invoice that was already paid.")
    created_at = MomentField()

    class Meta:
        model = Attempt
        fields = [
            *("id", "tenant_id", "purpose", "invoice_id", "is_automatic", "method_id", "state", "failure"),
            *("amount", "taken_back", "surplus", "currency", "payment_id", "created_at"),
        ]


class OnlinePaymentDetailSerializer(OnlinePaymentSerializer):
    movements = serializers.SerializerMethodField(help_text="With the fees. Empty for a customer.")

    class Meta(OnlinePaymentSerializer.Meta):
        fields = [*OnlinePaymentSerializer.Meta.fields, "movements"]

    @extend_schema_field(MovementSerializer(many=True))
    def get_movements(self, attempt: Attempt) -> Any:
        may_see = viewer_of(self.context["request"]).can(Can.READ_RECEIVABLES)
        return MovementSerializer(attempt.movements.order_by("pk") if may_see else [], many=True).data


class SavedMethodSerializer(serializers.ModelSerializer[SavedMethod]):
    tenant_id = serializers.IntegerField()

    class Meta:
        model = SavedMethod
        fields = ["id", "tenant_id", "kind", "brand", "last_digits", "expiry"]


class AutomaticPaymentSerializer(serializers.ModelSerializer[Payer]):
    tenant_id = serializers.IntegerField()
    method_id = serializers.IntegerField(allow_null=True)
    top_up_below = AmountField(allow_null=True)
    top_up_amount = AmountField(allow_null=True)
    daily_cap = AmountField(allow_null=True)
    monthly_cap = AmountField(allow_null=True)

    class Meta:
        model = Payer
        fields = [
            *("id", "tenant_id", "method_id", "pays_invoices", "tops_up", "is_top_up_paused"),
            *("top_up_below", "top_up_amount", "daily_cap", "monthly_cap"),
        ]
