"""A finding as the API and `find_leaks --json` give it."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from billing_portal.api.fields import AmountField, MomentField
from reports.leaks.kinds import LeakKind
from reports.leaks.repairing import preview_repair
from reports.models.leaks import Leak, LeakStatus


class LeakCallSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="call_id")
    uuid = serializers.CharField(source="call.uuid")
    started_at = MomentField(source="call.started_at")
    caller_number = serializers.CharField(source="call.caller_number")
    destination_number = serializers.CharField(source="call.destination_number")
    duration_seconds = serializers.IntegerField(source="call.duration_seconds")
    charged = AmountField()
    difference = AmountField(allow_null=True, help_text="Above 0 it was charged too little. Null if nothing tells.")
    other_call_id = serializers.IntegerField(
        source="other_id", allow_null=True, help_text="The call that it repeats, or the row that goes on with it."
    )


class LeakChangeSerializer(serializers.Serializer[Any]):
    call_id = serializers.IntegerField()
    old_cost = AmountField()
    new_cost = AmountField()
    talk_seconds = serializers.IntegerField(allow_null=True, help_text="Null where it stays as recorded.")


class LeakPreviewSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(help_text="Send it as `previewed` to book these changes and no others.")
    old_cost = AmountField()
    new_cost = AmountField()
    difference = AmountField()
    wholesale_difference = AmountField(help_text="What it books to the tenant's reseller, if it has one.")
    calls_unchanged = serializers.IntegerField()
    changes = LeakChangeSerializer(many=True)


class LeakRowSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    kind = serializers.CharField(help_text=", ".join(LeakKind.values))
    title = serializers.CharField(source="get_kind_display")
    cause = serializers.CharField(source="wording.cause")
    advice = serializers.CharField(source="wording.repair")
    status = serializers.CharField(help_text=", ".join(LeakStatus.values))
    tenant_id = serializers.IntegerField()
    currency = serializers.CharField(source="tenant.currency")
    call_count = serializers.IntegerField()
    at_stake = AmountField(allow_null=True, help_text="Null where no rate or cost says what the calls are worth.")
    undercharged = AmountField()
    overcharged = AmountField()
    found_at = MomentField()
    closed_at = MomentField(allow_null=True)
    closed_by = serializers.CharField()
    note = serializers.CharField()
    rerate_id = serializers.IntegerField(allow_null=True)


class LeakSerializer(LeakRowSerializer):
    calls = serializers.SerializerMethodField()
    repair = serializers.SerializerMethodField(help_text="What a repair would book. Null unless it is open.")

    @extend_schema_field(LeakCallSerializer(many=True))
    def get_calls(self, leak: Leak) -> Any:
        return LeakCallSerializer(leak.calls.select_related("call").order_by("pk"), many=True).data

    @extend_schema_field(LeakPreviewSerializer(allow_null=True))
    def get_repair(self, leak: Leak) -> Any:
        if not leak.is_open:
            return None
        return LeakPreviewSerializer(preview_repair(leak, recharger=self.context.get("recharger"))).data
