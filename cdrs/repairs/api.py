"""`/api/rerates`."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.utils.dateparse import parse_date
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.fields import AmountField, ListField, MomentField
from billing_portal.api.reading import read_body
from billing_portal.errors import Conflict, Refusal
from billing_portal.money import amount_text
from cdrs.models import Rerate, RerateStatus
from cdrs.repairs.rerating import approve_and_book, differences, leave_out_line, shortfall, start_rerate, work_or_queue
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@extend_schema_field(str)
class DayOrMomentField(MomentField):
    default_error_messages = {"invalid": "Write a day like 2026-03-31, or a time like 2026-03-31T09:00:00Z."}

    def to_internal_value(self, value: Any) -> Any:
        try:
            day: date | None = parse_date(value) if isinstance(value, str) else None
        except ValueError:
            self.fail("invalid")
        return day or super().to_internal_value(value)


class RerateInputSerializer(serializers.Serializer[Any]):
    tenant_id = TenantIdField(required=False, allow_null=True)
    prefix = serializers.CharField(max_length=50, required=False, allow_blank=True)
    reason = serializers.CharField(max_length=255, required=False, allow_blank=True, help_text="Required to apply.")
    dry_run = serializers.BooleanField(default=False)
    leave_out = ListField(
        child=serializers.CharField(max_length=50),
        max_length=10_000,
        default=list,
        help_text="Rates to leave alone: each a prefix, or the key of a line of a dry run.",
    )

    def get_fields(self) -> dict[str, Any]:
        optional: dict[str, Any] = {"required": False, "allow_null": True}
        return super().get_fields() | {
            "from": DayOrMomentField(source="since", help_text="The first day, or a time.", **optional),
            "to": DayOrMomentField(source="until", help_text="The last day, or the first time left out.", **optional),
        }

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        if not (values["dry_run"] or values.get("reason")):
            raise serializers.ValidationError({"reason": "Give a reason. It is shown beside each corrected charge."})
        return values


class RerateChoiceSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(max_length=50)
    is_left_out = serializers.BooleanField(default=True)


class RerateTotalSerializer(serializers.Serializer[Any]):
    currency = serializers.CharField()
    calls = serializers.IntegerField()
    old_cost = AmountField()
    new_cost = AmountField()
    difference = AmountField()


class RerateLineSerializer(RerateTotalSerializer):
    key = serializers.CharField()
    old_terms = serializers.JSONField(allow_null=True)
    new_terms = serializers.JSONField(allow_null=True)
    was_unrated = serializers.BooleanField()
    is_left_out = serializers.BooleanField()


class RerateRowSerializer(serializers.ModelSerializer[Rerate]):
    tenant_id = serializers.IntegerField(allow_null=True)
    started_from = MomentField(allow_null=True)
    started_before = MomentField(allow_null=True)
    created_at = MomentField()

    class Meta:
        model = Rerate
        exclude = ["tenant", "call_ids"]


class RerateSerializer(RerateRowSerializer):
    calls_changed = serializers.SerializerMethodField()
    difference = serializers.SerializerMethodField(help_text="Null where the calls are in several currencies.")
    totals = serializers.SerializerMethodField()
    lines = serializers.SerializerMethodField()

    def get_calls_changed(self, rerate: Rerate) -> int:
        return rerate.calls_changed

    def get_difference(self, rerate: Rerate) -> str | None:
        totals = differences(rerate)
        return None if len(totals) > 1 else amount_text(totals[0]["difference"] if totals else Decimal(0))

    @extend_schema_field(RerateTotalSerializer(many=True))
    def get_totals(self, rerate: Rerate) -> Any:
        return RerateTotalSerializer(differences(rerate), many=True).data

    @extend_schema_field(RerateLineSerializer(many=True))
    def get_lines(self, rerate: Rerate) -> Any:
        return RerateLineSerializer(rerate.lines.order_by("pk"), many=True).data


class RerateViewSet(Lists, Loads):
    """Re-ratings, latest first."""

    noun = "Re-rating"
    reads = Can.READ_RERATES
    writes = Can.RERATE_CALLS
    queryset = Rerate.objects.all()
    search_fields = ["reason"]

    def get_serializer_class(self) -> type[serializers.BaseSerializer[Any]]:
        if self.action == "create":
            return RerateInputSerializer
        return RerateRowSerializer if self.action == "list" else RerateSerializer

    @extend_schema(responses=dict.fromkeys((200, 201, 202), RerateSerializer))
    def create(self, request: Request) -> Response:
        """Prices stored calls again and books the differences. Past 10,000 calls it answers 202, and a job goes on."""
        given = self.get_serializer(data=request.data)
        given.is_valid(raise_exception=True)
        scope = dict(given.validated_data)
        dry_run, leave_out = scope.pop("dry_run"), scope.pop("leave_out")
        rerate = start_rerate(**scope, seller_id=viewer_of(request).seller_id)
        work_or_queue(rerate, then_apply=not dry_run, leave_out=leave_out)
        data = RerateSerializer(rerate).data
        if rerate.is_at_work:
            return reply("Re-rating started.", data, 202)
        if dry_run:
            return reply("Re-rating previewed.", data)
        return reply(shortfall(rerate) or "Re-rating applied successfully.", data, 201)

    @extend_schema(request=RerateChoiceSerializer)
    @action(detail=True, methods=["post"], url_path="leave-out")
    def leave_out(self, request: Request, pk: str) -> Response:
        """Leaves one line of a preview out of what will be booked, or takes it in again."""
        rerate, given = self.get_object(), read_body(RerateChoiceSerializer, request)
        if not (line := rerate.lines.filter(key=given["key"]).first()):
            raise Refusal("This re-rating has no such line. Give the key of one of its lines.", field="key")
        leave_out_line(line, given["is_left_out"])
        return reply("Line changed successfully.", RerateSerializer(rerate).data)

    @extend_schema(request=None, responses=dict.fromkeys((200, 202), RerateSerializer))
    @action(detail=True, methods=["post"])
    def apply(self, request: Request, pk: str) -> Response:
        """Books a dry run that was given a reason, as it was shown. Past 10,000 calls it answers 202."""
        rerate = self.get_object()
        if rerate.status == RerateStatus.PREVIEWING:
            raise Conflict("Its preview is not ready. Read it when its status is previewed, then apply it.")
        approve_and_book(rerate)
        data = RerateSerializer(rerate).data
        if rerate.is_at_work:
            return reply("Re-rating started.", data, 202)
        return reply(shortfall(rerate) or "Re-rating applied successfully.", data)
